import { describe, expect, test } from 'vitest';
import { joinProxy, proxyFault, splitProxy } from '../../shared/proxy-parts';

describe("the proxy's parts", () => {
  test.each(['', 'http://proxy.test:80', 'socks5://[::1]:1080', 'https://proxy.test'])('"%s" survives', (address) =>
    expect(joinProxy(splitProxy(address))).toBe(address),
  );

  test('a missing scheme or missing brackets are added', () => {
    expect(splitProxy('proxy.test:3128')).toEqual({ scheme: 'http', host: 'proxy.test', port: '3128' });
    expect(joinProxy({ scheme: 'http', host: '::1', port: '8' })).toBe('http://[::1]:8');
  });

  test.each([
    ['proxy.test', '3128', undefined],
    ['proxy.test', '70000', 'port'],
    ['proxy.test', 'x', 'port'],
    ['proxy.test/path', '', 'host'],
    ['my proxy', '', 'host'],
  ])('host "%s" and port "%s"', (host, port, part) =>
    expect(proxyFault({ scheme: 'http', host, port })?.part).toBe(part),
  );
});
