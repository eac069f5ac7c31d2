import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { newCopy, until } from '../../support/copy';
import { freePort, makeCertificate, startNginx, startSocks, startTinyproxy } from '../../support/programs';
import { html, linking, startSite } from '../../support/site';

const NAMES = Array.from({ length: 30 }, (_, n) => `${n}.html`);
const FILES = {
  'index.html': linking(...NAMES),
  ...Object.fromEntries(NAMES.map((name) => [name, html(name.repeat(99))])),
};
const causeOf = ({ problems }) => problems[0]?.detail;

describe('nginx', () => {
  test.each([
    [{}, 'HTTP/2.0'],
    [{ http2: false }, 'HTTP/1.1'],
    [{ http2: false, pipelining: 4, connections: 1 }, 'HTTP/1.1'],
  ])('is copied and updated over TLS with gzip and Basic, given %j', async (options, protocol) => {
    const copy = newCopy();
    const nginx = await startNginx(
      FILES,
      `gzip on; auth_basic "in"; auth_basic_user_file ${copy.write('users', 'me:{PLAIN}pässword\n')};`,
    );
    const run = () =>
      copy.run(nginx.url(), { caCertificate: nginx.caCertificate, user: 'me', password: 'pässword', ...options });
    expect((await run()).counts.new).toBe(31);
    expect(copy.read(nginx, '7.html')).toBe(FILES['7.html']);
    const pages = nginx.log().filter(({ status }) => status === '200');
    expect(new Set(pages.map((entry) => `${entry.protocol} ${entry.coding}`))).toEqual(new Set([`${protocol} gzip`]));
    if (options.http2 !== false || options.pipelining)
      expect(new Set(pages.map(({ connection }) => connection)).size).toBe(1);
    expect((await run()).counts.unchanged).toBe(31);
    await until(() => nginx.log().filter(({ status }) => status === '304').length === 31);
  });

  test('may close its HTTP/2 connection after every few requests', async () => {
    const nginx = await startNginx(FILES, 'keepalive_requests 4;');
    expect(await newCopy().run(nginx.url(), { caCertificate: nginx.caCertificate })).toMatchObject({
      problems: [],
      counts: { new: 31 },
    });
  });

  test('sends the rest of a file that was stopped half way', async () => {
    const bytes = randomBytes(6_000_000);
    const nginx = await startNginx({ 'big.bin': bytes });
    const copy = newCopy();
    const first = copy.start(nginx.url('/big.bin'), {
      caCertificate: nginx.caCertificate,
      rateBytesPerSecond: 500_000,
    });
    await until(() => first.events.some((event) => event.totalBytes > 400_000));
    first.stop();
    await first.done;
    expect((await copy.run(nginx.url('/big.bin'), { caCertificate: nginx.caCertificate })).totalBytes).toBeLessThan(
      bytes.length,
    );
    expect(fs.readFileSync(copy.path(nginx, 'big.bin')).equals(bytes)).toBe(true);
    await until(() => nginx.log().some(({ status }) => status === '206'));
  });

  test('takes a client certificate in PEM or PKCS #12 form', async () => {
    const { certFile, keyFile } = makeCertificate();
    const nginx = await startNginx({ 'index.html': 'in' }, `ssl_verify_client on; ssl_client_certificate ${certFile};`);
    const bundle = `${certFile}.p12`;
    execFileSync('openssl', [
      'pkcs12',
      '-export',
      '-in',
      certFile,
      '-inkey',
      keyFile,
      '-passout',
      'pass:pw',
      '-out',
      bundle,
    ]);
    const code = async (options) =>
      (await newCopy().run(nginx.url(), { caCertificate: nginx.caCertificate, ...options })).exitCode;
    expect(await code({})).toBe(10);
    expect(await code({ clientCertificate: certFile, privateKey: keyFile })).toBe(0);
    expect(await code({ clientCertificate: bundle, keyPassword: 'pw' })).toBe(0);
    await expect(code({ clientCertificate: bundle })).rejects.toThrow('check --private-key and --key-password');
  });
});

test('each fault of TLS has its own message, and checking can be turned off', async () => {
  const [own, foreign] = [makeCertificate(), makeCertificate('DNS:other.test')];
  const [site, misnamed, plain] = [
    await startSite({ '/': 'x' }, own),
    await startSite({ '/': 'x' }, foreign),
    await startSite({}),
  ];
  expect(causeOf(await newCopy().run(site.url()))).toMatch(/self-signed.*--ca-certificate/);
  expect(causeOf(await newCopy().run(misnamed.url(), { caCertificate: foreign.certFile }))).toContain(
    'for another host name',
  );
  expect(causeOf(await newCopy().run(plain.url().replace('http', 'https')))).toContain('try http://');
  expect([site.requests, misnamed.requests]).toEqual([[], []]);
  expect((await newCopy().run(site.url(), { checkCertificate: false })).exitCode).toBe(0);
});

describe('a proxy', () => {
  test('gets plain requests for http and CONNECT for https, and its password goes no further', async () => {
    const certificate = makeCertificate();
    const [proxy, plain, secure] = [
      await startTinyproxy('pat', 'pw'),
      await startSite({ '/': 'x' }),
      await startSite({ '/': 'x' }, certificate),
    ];
    const options = {
      proxy: proxy.host,
      proxyUser: 'pat',
      proxyPassword: 'pw',
      caCertificate: certificate.certFile,
      cache: false,
    };
    expect((await newCopy().run([plain.url(), secure.url()], options)).counts.new).toBe(2);
    expect(proxy.log()).toContain(`GET ${plain.url()} HTTP/1.1`);
    expect(proxy.log()).toContain(`CONNECT ${secure.host} HTTP/1.1`);
    for (const { headers } of [...plain.requests, ...secure.requests])
      expect([headers['proxy-authorization'], headers.pragma]).toEqual([undefined, 'no-cache']);
    for (const site of [plain, secure]) {
      expect(causeOf(await newCopy().run(site.url(), { ...options, proxyPassword: 'wrong' }))).toContain(
        'refused the user name or password',
      );
    }
  });

  test('may be SOCKS5', async () => {
    const [socks, nginx] = [await startSocks('pat', 'p@w'), await startNginx(FILES)];
    const run = (password) =>
      newCopy().run(nginx.url(), {
        proxy: `socks5://pat:${password}@${socks.host}`,
        caCertificate: nginx.caCertificate,
      });
    expect((await run('p%40w')).counts.new).toBe(31);
    expect(causeOf(await run('wrong'))).toContain('refused the user name or password');
  });

  test('comes from the environment, and is named when it cannot be reached', async () => {
    const site = await startSite({ '/': 'x' });
    const http_proxy = `127.0.0.1:${await freePort()}`;
    const run = (env, ...flags) =>
      newCopy().headless(['--tries=1', ...flags, site.url()], { env: { http_proxy, ...env } });
    expect(await run({})).toMatchObject({
      code: 10,
      stdout: expect.stringContaining(`the proxy ${http_proxy} cannot be reached`),
    });
    expect((await run({ no_proxy: '.example.org, 127.0.0.1:1' })).code).toBe(10);
    expect((await run({ NO_PROXY: 'example.org,127.0.0.0/8' })).code).toBe(0);
    expect((await run({}, '-P-')).code).toBe(0);
  });
});
