// The site that Wget and Sitesip are compared on. Its pages name no host but its own two loopback names.
import { createHash } from 'node:crypto';
import http from 'node:http';
import https from 'node:https';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import mime from 'mime';
import { expect } from 'vitest';
import { linking, listen, moved, sentAs } from './site';
import { LONG_AGO, runBoth } from './wget-pair';

export const DIGITS = '0123456789'.repeat(30);
const COMPARED =
  /^(range|if-modified-since|referer|cookie|content-type|content-length|pragma|cache-control|accept|accept-encoding|proxy-authorization|x-.*)$/;
const latin1 = (body) => Buffer.from(body, 'latin1');
const md5 = (...parts) => createHash('md5').update(parts.join(':')).digest('hex');
const challenge = (header) => ({ status: 401, headers: { 'www-authenticate': header }, body: 'who?' });
const named = (header) => sentAs('text/plain', 'attached', { 'content-disposition': header });

function digest({ headers, method }) {
  const { uri, nc, cnonce, response } = Object.fromEntries(
    [...(headers.authorization ?? '').matchAll(/(\w+)="?([^",]*)/g)].map((match) => match.slice(1)),
  );
  const isRight = response === md5(md5('me', 'r', 'secret'), 'n', nc, cnonce, 'auth', md5(method, uri));
  return isRight ? 'digested' : challenge('Digest realm="r", nonce="n", qop="auth"');
}

const pagesOf = (origin, other) => ({
  '/robots.txt': 'User-agent: *\nDisallow: /private/\n',
  '/': `<html><head><link rel="stylesheet" href="/style/main.css"><link rel="icon" href="icon.ico">
    <script src="app.js"></script></head><body background="img/back.gif">
    <a href="docs/">docs</a> <a href='${origin}/a.txt'>a</a> <a href="docs/one.html#part">one</a> <a href=b.PDF>b</a>
    <a href="private/p.html">p</a> <a href="${other}/other.html">other</a> <a href="mailto:me@localhost">mail</a>
    <img src="img/logo.png" data-src="img/lazy.png"> <a href="page.php?id=1&amp;x=2">query</a> <a href="#top">top</a>
    <form action="send.cgi"></form> <!-- <a href="hidden.html"> --></body></html>`,
  '/style/main.css':
    '@import "more.css"; body { background: url(../img/back.gif) } p { background: url("/img/p.png") }',
  '/style/more.css': "h1 { background: url('/img/h1.png') }",
  '/app.js': 'import "./never.js"; fetch("/never.json");',
  '/docs/': `${linking('one.html', '../', 'deep/two.html', '/a.txt')}<img src="../img/logo.png">`,
  '/docs/one.html': `${linking('deep/two.html', 'manual.pdf')}<img src="/img/one.png">`,
  '/docs/deep/two.html': `${linking('three.html')}<img src="two.png">`,
  '/docs/deep/three.html': linking('/docs/one.html'),
  '/other.html': linking('c.txt'),
  '/page.php?id=1&x=2': sentAs('text/html', linking('a.txt')),
  '/frames.html': '<frameset><frame src="docs/one.html"></frameset><noframes><a href="c.txt">c</a></noframes>',
  '/media.html': `<img srcset="img/p.png 1x, /img/h1.png 2x"><video src="v.mp4" poster="img/one.png"></video>
    <p style="background: url(/img/back.gif)"><style>@import url(/style/more.css);</style>
    <link rel="next" href="c.txt"><object data="b.PDF"></object><iframe src="other.html"></iframe>`,
  '/based.html': `<base href="${origin}/docs/">${linking('one.html', 'deep/two.html')}`,
  '/refresh.html': '<meta http-equiv="refresh" content="0; URL=/c.txt">',
  '/nofollow.html': `<meta name="robots" content="noindex, nofollow">${linking('a.txt')}`,
  '/broken.html': linking('a.txt', 'missing.html', 'moved', 'to-docs'),
  '/odd.html': linking('semi;colon:.txt', 'two words.txt', 'a%2Bb.txt', 'caf\u00e9.txt', 'br[a]{c}e|.txt', '100%.txt'),
  '/latin.html': sentAs(
    'text/html; charset=iso-8859-15',
    latin1(linking('euro\xa4.txt', 'old\xe9.txt', 'mix%E7\xe9.txt')),
  ),
  '/meta-latin.html': latin1(
    `<meta http-equiv="Content-Type" content="text/html; charset=ISO-8859-1">${linking('caf\xe9.txt')}`,
  ),
  '/old%C3%A9.txt': { status: 404 },
  '/slashless.html': linking('docs', 'docs/one.html'),
  '/docs': moved('/docs/', 301),
  '/list.txt': `${origin}/a.txt\n${origin}/c.txt\n`,
  '/digits': sentAs('text/plain', DIGITS),
  '/rangeless': { body: DIGITS, isPlain: true },
  '/heedless.html': { body: linking('a.txt'), isPlain: true },
  '/undated': { body: 'undated', headers: { 'last-modified': null } },
  '/cut': ({ headers }, response) =>
    headers.range
      ? DIGITS
      : void response
          .writeHead(200, { 'content-length': 300, 'last-modified': LONG_AGO.toUTCString() })
          .write(DIGITS.slice(0, 120), () => response.socket.end()),
  '/overstated': (_, response) => void response.socket.end('HTTP/1.1 200 OK\r\nContent-Length: 99\r\n\r\nshort'),
  '/headless': (_, response) => void response.socket.end('all body\n'),
  '/sloppy': (_, response) => void response.socket.end('HTTP/1.0 200 Fine\nX-Odd:  1\n\nsloppy'),
  '/silent': () => undefined,
  '/packed': ({ headers }) =>
    /gzip/.test(headers['accept-encoding'])
      ? { body: gzipSync(DIGITS), headers: { 'content-encoding': 'gzip' } }
      : DIGITS,
  '/missing.html': { status: 404, body: 'not here' },
  '/no-head': ({ method }) => (method === 'HEAD' ? { status: 501 } : 'here'),
  '/moved': moved('/a.txt'),
  '/to-docs': moved('/docs/deep/two.html'),
  '/to-other': moved(`${other}/other.html`),
  '/loop': moved('/loop'),
  '/attached': named('attachment; filename="report.txt"'),
  '/attached-utf8': named("attachment; filename*=UTF-8''r%C3%A9sum%C3%A9.txt"),
  '/attached-up': named('attachment; filename="../../up.txt"'),
  '/basic': ({ headers }) =>
    headers.authorization === `Basic ${btoa('me:secret')}` ? 'in' : challenge('Basic realm="r"'),
  '/digest': digest,
  '/set': {
    headers: { 'set-cookie': ['z=1; Path=/', 'a=2; Expires=Fri, 01 Jan 2100 00:00:00 GMT', 'no=3; Domain=x.invalid'] },
  },
  '/unset': { headers: { 'set-cookie': 'z=; Path=/; Expires=Thu, 01 Jan 1998 00:00:00 GMT' } },
  '/strict': { body: 'strict', headers: { 'strict-transport-security': 'max-age=600' } },
  '/agent': ({ headers }) => String(headers['user-agent']),
  '/peer': ({ socket }) => socket.remoteAddress,
  ...Object.fromEntries([301, 302, 303, 307, 308].map((status) => [`/${status}`, moved('/a.txt', status)])),
  ...Object.fromEntries([204, 403, 416, 500, 503, 504].map((status) => [`/${status}`, { status }])),
});

function answer(request, response, page) {
  const { status = 200, headers = {}, body = '', isPlain } = page.length === undefined ? page : { body: page };
  const type = mime.getType(request.url.split('?')[0]) ?? 'text/html';
  const all = { 'content-type': type, 'last-modified': LONG_AGO.toUTCString(), ...headers };
  const bytes = Buffer.from(body);
  const send = (code, content, more = {}) => {
    const fields = Object.entries({ ...all, ...more, 'content-length': content.length });
    response.sendDate = false;
    response.writeHead(code, Object.fromEntries(fields.filter(([, value]) => value !== null))).end(content);
  };
  const from = Number(/\d+/.exec(request.headers.range ?? '')?.[0] ?? 0);
  if (status !== 200 || isPlain) return send(status, bytes);
  if (all['last-modified'] && new Date(request.headers['if-modified-since']) >= LONG_AGO)
    return response.writeHead(304).end();
  if (from === 0) return send(200, bytes);
  if (from >= bytes.length) return send(416, '');
  return send(206, bytes.subarray(from), { 'content-range': `bytes ${from}-${bytes.length - 1}/${bytes.length}` });
}

/** Any path that is not listed holds its own name. It also answers as a proxy for itself. */
export async function startWgetSite(tls?) {
  const requests = [];
  const handle = async (request, response) => {
    const headers = Object.entries(request.headers).filter(([name]) => COMPARED.test(name));
    const login = request.headers.authorization?.replace(/^Digest.*/, 'Digest');
    requests.push(
      [request.method, request.url, login, ...headers.sort().map((each) => each.join(': ')), await text(request)]
        .filter(Boolean)
        .join(' | '),
    );
    const listed = pages[request.url.replace(/^\w+:\/\/[^/]*/, '')] ?? `This is ${request.url}`;
    const page = typeof listed === 'function' ? listed(request, response) : listed;
    if (page !== undefined) answer(request, response, page);
  };
  const { port, sockets } = await listen(tls ? https.createServer(tls, handle) : http.createServer(handle));
  const [origin, other] = ['127.0.0.1', 'localhost'].map((host) => `${tls ? 'https' : 'http'}://${host}:${port}`);
  const pages = pagesOf(origin, other);
  return { origin, other, port, sockets, pages, take: () => requests.splice(0) };
}

/** In `line`, $U is the site, and $V the same server under another name. Both programs must end with `code`. */
export async function expectSameAsWget(line, code, setting = {}) {
  const site = await startWgetSite();
  const env = { U: site.origin, V: site.other, PORT: String(site.port) };
  const { wget, sitesip } = await runBoth(line, { ...setting, env }, site.take);
  expect(sitesip, line).toEqual(wget);
  expect(sitesip.code).toBe(code);
}
