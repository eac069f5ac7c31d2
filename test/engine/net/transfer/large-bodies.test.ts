import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import net from 'node:net';
import tls from 'node:tls';
import { beforeEach, describe, expect, test } from 'vitest';
import { newCopy } from '../../../support/copy';
import { makeCertificate } from '../../../support/programs';
import { linking, listen, startSite } from '../../../support/site';

describe.each(['http', 'https'])('over %s', (scheme) => {
  let certificate, trust;
  beforeEach(() => {
    certificate = scheme === 'https' ? makeCertificate() : undefined;
    trust = certificate ? { caCertificate: certificate.certFile } : {};
  });
  const start = (pages) => startSite(pages, certificate);

  test('large bodies that arrive together through reused buffers are each saved whole', async () => {
    const names = ['a.bin', 'b.bin', 'chunked.bin', 'c.html', 'd.html'];
    const bodies = names.map((name) =>
      name.endsWith('.bin') ? randomBytes(24_000_000) : Buffer.from(randomBytes(1_500_000).toString('hex')),
    );
    const site = await start({
      '/': linking(...names),
      ...Object.fromEntries(names.map((name, i) => [`/${name}`, bodies[i]])),
      '/chunked.bin': (_, response) => {
        for (let at = 0; at < bodies[2].length; at += 300_000) response.write(bodies[2].subarray(at, at + 300_000));
        response.end();
      },
    });
    const copy = newCopy();
    expect((await copy.run(site.url(), trust)).exitCode).toBe(0);
    expect(names.filter((name, i) => !fs.readFileSync(copy.path(site, name)).equals(bodies[i]))).toEqual([]);
  });

  test.each([1, 4])(
    'pages of every size keep their own bytes, with %i requests to a connection',
    async (pipelining) => {
      const sizes = Array.from({ length: 120 }, (_, n) => Math.round(500 * 1.9 ** (n % 13)) + n);
      const texts = sizes.map((size) => randomBytes(size >> 1).toString('hex'));
      const pages = Object.fromEntries(texts.map((text, n) => [`/${n}.html`, `<a href="/index.html">${text}`]));
      const site = await start({ '/index.html': linking(...Object.keys(pages)), ...pages });
      const copy = newCopy();
      expect((await copy.run(site.url('/index.html'), { ...trust, pipelining })).exitCode).toBe(0);
      const isWrong = (n) => copy.read(site, `${n}.html`) !== `<a href="index.html">${texts[n]}`;
      expect([...texts.keys()].filter(isWrong)).toEqual([]);
    },
  );

  describe('a body that is taken straight from its socket', () => {
    const body = randomBytes(20_000_000);
    const PART = 5_000_000;
    const whole = { 'content-length': body.length, etag: '"1"' };
    const isWhole = (copy, site) => fs.readFileSync(copy.path(site, 'a.bin')).equals(body);

    const FAULTS = {
      'is closed': [(socket) => socket.end(), 'the connection was cut'],
      'is reset': [(_, site) => site.sockets.forEach((tcp) => tcp.resetAndDestroy()), 'the connection was cut'],
      'falls silent': [() => undefined, 'the server fell silent in mid-answer'],
    };
    test.each(Object.entries(FAULTS))('fails if the connection %s, and is then resumed', async (_, [fault, detail]) => {
      const site = await start({
        '/a.bin': ({ headers, socket }, response) => {
          const from = Number(/\d+/.exec(headers.range ?? ''));
          const range = { 'content-range': `bytes ${from}-${body.length - 1}/${body.length}`, etag: '"1"' };
          if (from > 0) return { status: 206, headers: range, body: body.subarray(from) };
          response.writeHead(200, whole).write(body.subarray(0, PART), () => fault(socket, site));
        },
      });
      const copy = newCopy();
      const { events } = await copy.run(site.url('/a.bin'), { ...trust, tries: 1, timeoutSeconds: 2 });
      expect(events.filter(({ type }) => type === 'item')).toMatchObject([{ outcome: 'failed', detail }]);
      expect(copy.files()).toEqual([]);
      await copy.run(site.url('/a.bin'), trust);
      expect(site.take(206)).toEqual(['/a.bin']);
      expect(isWhole(copy, site)).toBe(true);
    });

    test('ends at its stated length', async () => {
      const head = `HTTP/1.1 200 OK\r\nContent-Length: ${body.length}\r\n\r\n`;
      const answer = (socket) =>
        socket.once('data', () => socket.end(`${head}${body.toString('latin1')}and more`, 'latin1'));
      const { port } = await listen(certificate ? tls.createServer(certificate, answer) : net.createServer(answer));
      const site = { folder: `127.0.0.1_${port}`, url: (path) => `${scheme}://127.0.0.1:${port}${path}` };
      const copy = newCopy();
      expect((await copy.run(site.url('/a.bin'), { ...trust, tries: 1 })).exitCode).toBe(0);
      expect(isWhole(copy, site)).toBe(true);
    });

    test('waits for a slow reader', async () => {
      const site = await start({ '/a.bin': body });
      const copy = newCopy();
      expect(
        (await copy.run(site.url('/a.bin'), { ...trust, tries: 1, rateBytesPerSecond: 15_000_000 })).exitCode,
      ).toBe(0);
      expect(isWhole(copy, site)).toBe(true);
    });

    test('costs the requests that wait behind it no try', async () => {
      const site = await start({ '/': linking('a.bin', 'b.txt', 'c.txt'), '/a.bin': body, '*': 'text' });
      const copy = newCopy();
      const { counts } = await copy.run(site.url(), { ...trust, tries: 1, connections: 1, pipelining: 4 });
      expect(counts).toMatchObject({ new: 4, failed: 0 });
      expect(isWhole(copy, site)).toBe(true);
      expect(copy.read(site, 'c.txt')).toBe('text');
    });
  });
});
