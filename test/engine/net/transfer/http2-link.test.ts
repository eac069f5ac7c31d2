import { randomBytes } from 'node:crypto';
import http2 from 'node:http2';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { newCopy } from '../../../support/copy';
import { makeCertificate } from '../../../support/programs';
import { linking, listen } from '../../../support/site';

async function copyFrom(onStream, options = {}) {
  const certificate = makeCertificate();
  const server = http2.createSecureServer(certificate).on('stream', (stream, headers) => {
    const path = headers[':path'];
    stream.on('error', () => {});
    if (path === '/robots.txt') stream.respond({ ':status': 404 }, { endStream: true });
    else onStream(stream, path, headers);
  });
  const { port, sockets } = await listen(server);
  const copy = newCopy();
  const summary = await copy.run(`https://127.0.0.1:${port}/`, {
    caCertificate: certificate.certFile,
    tries: 1,
    ...options,
  });
  return { ...summary, copy, sockets };
}
const begin = (stream) => (stream.respond({ ':status': 200, 'content-type': 'text/html' }), stream);

test.each([
  [{}, 24],
  [{ connections: 2 }, 2],
])('with %j, one connection carries %i requests at a time', async (options, streams) => {
  const open = [];
  const { counts, sockets } = await copyFrom((stream, path) => {
    if (path === '/') begin(stream).end(linking(...Array(48).keys()));
    else if (open.push(stream) === streams) for (const each of open.splice(0)) begin(each).end('x');
  }, options);
  expect([counts.new, sockets.size]).toEqual([49, 1]);
});

test.each([
  ['is reset without an error', (stream) => stream.destroy()],
  ['is reset with an error', (stream) => stream.destroy(new Error('broken'))],
  ['loses its connection', (stream) => stream.session.destroy()],
  ['falls silent', () => {}],
])('a body of no stated length that %s is not saved', async (_, cut) => {
  const { counts, copy } = await copyFrom(
    (stream) => begin(stream).write('<p>half', () => setTimeout(cut, 50, stream)),
    { timeoutSeconds: 2 },
  );
  expect([counts.failed, copy.files()]).toEqual([1, []]);
});

test.each([{}, { rateBytesPerSecond: 40_000_000 }])('with %j, long and packed bodies come whole', async (options) => {
  const [long, short] = [3_000_000, 3000].map((bytes) => randomBytes(bytes).toString('hex'));
  const answers = {
    '/1': ['identity', long],
    '/2': ['gzip', gzipSync(long)],
    '/3': ['gzip', Buffer.concat([gzipSync(short), Buffer.from('stray bytes')])],
    '/4': ['br', brotliCompressSync(short)],
    '/cut-gzip': ['gzip', gzipSync(short).subarray(0, -4)],
    '/cut-br': ['br', brotliCompressSync(short).subarray(0, -4)],
  };
  const { counts, copy } = await copyFrom((stream, path) => {
    if (path === '/') return begin(stream).end(linking(...Object.keys(answers)));
    const [coding, body] = answers[path];
    stream.respond({ ':status': 200, 'content-type': 'text/plain', 'content-encoding': coding });
    stream.end(body);
  }, options);
  const saved = Object.values(copy.snapshot());
  expect([counts.failed, ...[long, long, short, short].map((text, n) => saved[n] === text)]).toEqual([
    2,
    true,
    true,
    true,
    true,
  ]);
});

test('a transfer under way outlives a GOAWAY', async () => {
  const { copy } = await copyFrom((stream) => {
    begin(stream).write('first ');
    stream.session.close();
    setTimeout(() => stream.end('second'), 100);
  });
  expect(Object.values(copy.snapshot())).toEqual(['first second']);
});

test.each([
  ['one request', (stream) => stream.close(http2.constants.NGHTTP2_HTTP_1_1_REQUIRED)],
  ['the connection', (stream) => stream.session.goaway(http2.constants.NGHTTP2_HTTP_1_1_REQUIRED)],
])('a server that wants HTTP/1.1 for %s gets it, at the cost of no try', async (_, refuse) => {
  const certificate = makeCertificate();
  const server = http2.createSecureServer({ ...certificate, allowHTTP1: true }, ({ stream, url }, response) => {
    if (stream) refuse(stream.on('error', () => {}));
    else response.writeHead(200, { 'content-type': 'text/html' }).end(url === '/' ? linking('a', 'b') : url);
  });
  const { port } = await listen(server.on('sessionError', () => {}));
  const summary = await newCopy().run(`https://127.0.0.1:${port}/`, { caCertificate: certificate.certFile, tries: 1 });
  expect(summary).toMatchObject({ exitCode: 0, counts: { new: 3 } });
});

test('repeated headers are joined, and each cookie is kept', async () => {
  const cookies = [];
  const { counts } = await copyFrom((stream, path, { cookie }) => {
    cookies.push(cookie);
    const repeated = { 'set-cookie': ['a=1', 'b=2'], 'x-robots-tag': path === '/' ? [] : ['noindex', 'nofollow'] };
    stream.respond({ ':status': 200, 'content-type': 'text/html', ...repeated });
    stream.end(linking(`${path}x`));
  });
  expect([counts.new, cookies]).toEqual([2, [undefined, 'a=1; b=2']]);
});
