import net from 'node:net';
import { describe, expect, test } from 'vitest';
import { newCopy } from '../../../support/copy';
import { freePort, makeCertificate } from '../../../support/programs';
import { linking, startSite } from '../../../support/site';

const failing = (code) => {
  const socket = new net.Socket();
  process.nextTick(() => socket.destroy(Object.assign(new Error(code), { code })));
  return socket;
};

describe('a host with two kinds of address', () => {
  const BOTH = [
    { address: '93.184.216.34', family: 4 },
    { address: '2606:2800:220:1::1', family: 6 },
  ];

  test('is reached where the first answers only after the second has been tried', async () => {
    const [site, slow] = [await startSite({ '/': 'Far away' }), new net.Socket()];
    const connect = ({ host }) => {
      if (host === BOTH[0].address) return slow;
      slow.connect(site.port, '127.0.0.1');
      return failing('ENETUNREACH');
    };
    const summary = await newCopy().run(
      'http://site.test/',
      { tries: 1, robots: false },
      { network: { resolve: async () => BOTH, connect } },
    );
    expect(summary.counts.new).toBe(1);
  });

  test('is reached where the first never answers, which is then closed', async () => {
    const [site, silent] = [await startSite({ '/': 'Near' }), new net.Socket()];
    const connect = ({ host }) => (host === BOTH[0].address ? silent : net.connect(site.port, '127.0.0.1'));
    const summary = await newCopy().run(
      'http://site.test/',
      { tries: 1, robots: false },
      { network: { resolve: async () => BOTH, connect } },
    );
    expect([summary.counts.new, silent.destroyed]).toEqual([1, true]);
  });

  test("fails with the server's fault, and not the missing route's", async () => {
    const connect = ({ host }) => failing(host === BOTH[0].address ? 'ENETUNREACH' : 'ECONNREFUSED');
    const summary = await newCopy().run(
      'http://site.test/',
      { tries: 1 },
      { network: { resolve: async () => BOTH, connect } },
    );
    expect(summary.notes.join()).toContain('the connection was refused');
  });
});

test("the system's proxies hold by server and in their order, unless one is named or all are turned off", async () => {
  const [other, named, dead] = [
    await startSite({ '*': 'direct' }),
    await startSite({ '*': 'named' }),
    await freePort(),
  ];
  const proxy = await startSite({ '*': `<img src="${other.url('/a.png')}">` });
  const network = {
    resolve: async () => [{ address: '127.0.0.1', family: 4 }],
    connect: ({ port }) => net.connect(port === 80 ? other.port : port, '127.0.0.1'),
    findProxies: async (url) =>
      url === 'http://site.test/' ? `QUIC a:1;PROXY 127.0.0.1:${dead}; PROXY ${proxy.host}; DIRECT` : 'DIRECT',
  };
  const asked = async (options) => {
    await newCopy().run('http://site.test/', { robots: false, ...options }, { network });
    return [proxy, named, other].map((each) => each.take().join());
  };
  expect(await asked({})).toEqual(['http://site.test/', '', '/a.png']);
  expect(await asked({ proxy: named.host })).toEqual(['', 'http://site.test/', '']);
  expect(await asked({ useProxy: false })).toEqual(['', '', '/']);
});

describe('an address without a scheme', () => {
  /** Port 443 leads to `secure` if there is one, and is closed otherwise. */
  const networkOf = (plain, secure?) => ({
    resolve: async () => [{ address: '127.0.0.1', family: 4 }],
    connect: ({ port }) =>
      port === 443 && !secure
        ? failing('ECONNREFUSED')
        : net.connect((port === 443 ? secure : plain).port, '127.0.0.1'),
  });

  test('falls back to http, says so, and stays one site', async () => {
    const [site, copy] = [await startSite({ '/': linking('a'), '/a': 'A' }), newCopy()];
    for (const outcome of ['new', 'unchanged']) {
      const { notes, starts, counts } = await copy.run('site.test', {}, { network: networkOf(site) });
      expect([starts[0].url, counts[outcome]]).toEqual(['http://site.test/', 2]);
      expect(notes).toEqual(['site.test did not answer over HTTPS, so http:// was used, which is not encrypted.']);
    }
    const list = copy.write('list.csv', `Site,Note\n${site.host}/a,old`);
    expect(await copy.headless([`@${list}`])).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('http:// was used'),
    });
  });

  test('never falls back for https://, after a certificate error, with a login, or where HTTPS worked before', async () => {
    const certificate = makeCertificate('DNS:site.test');
    const [plain, secure, copy] = [
      await startSite({ '/': 'plain' }),
      await startSite({ '/': 'secure' }, certificate),
      newCopy(),
    ];
    const codeOf = async (url, options, network = networkOf(plain), into = newCopy()) =>
      (await into.run(url, { tries: 1, ...options }, { network })).exitCode;
    const servers = [{ baseUrl: 'https://site.test/private/', user: 'me', password: 'pw' }];
    const session = { origin: 'https://site.test', cookies: [], userAgent: 'x', signedInMs: 1 };
    expect([
      await codeOf('https://site.test', {}),
      await codeOf('site.test', {}, networkOf(plain, secure)),
      await codeOf('me:pw@site.test', {}),
      await codeOf('site.test', { headers: ['Cookie: id=1'] }),
      await codeOf('site.test', { servers }),
      (
        await newCopy().run(
          'site.test',
          { tries: 1 },
          { network: networkOf(plain), sessions: { find: () => session, renew() {} } },
        )
      ).exitCode,
      await codeOf('site.test', { caCertificate: certificate.certFile }, networkOf(plain, secure), copy),
      await codeOf('site.test', {}, networkOf(plain), copy),
    ]).toEqual([10, 10, 10, 10, 10, 10, 0, 10]);
    expect(plain.requests).toEqual([]);
  });
});
