// Asks a proxy, over an open socket, for a tunnel to a server.
import http from 'node:http';
import type { Socket } from 'node:net';
import { messageOf } from '../../../../shared/errors';
import { bareHost } from '../../base/url-facts';
import { FetchFailure } from '../failures';
import { proxyHeaders, proxyLoginFailure, type Proxy } from './proxy';

function httpTunnel(socket: Socket, proxy: Proxy, authority: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const headers = { host: authority, ...proxyHeaders(proxy) };
    http
      .request({ createConnection: () => socket, method: 'CONNECT', path: authority, headers })
      .on('connect', ({ statusCode = 0 }) => {
        if (statusCode === 200) resolve();
        else if (statusCode === 407 || statusCode === 401) reject(proxyLoginFailure(proxy));
        else
          reject(
            new FetchFailure(
              `the proxy ${proxy.url.host} would not connect to ${authority} (${statusCode})`,
              statusCode >= 500,
            ),
          );
      })
      .on('error', reject)
      .end();
  });
}

async function socksTunnel(socket: Socket, proxy: Proxy, host: string, port: number): Promise<void> {
  const { SocksClient } = (await import('socks')).default;
  try {
    await SocksClient.createConnection({
      existing_socket: socket,
      command: 'connect',
      destination: { host, port },
      proxy: { host: bareHost(proxy.url), port: proxy.port, type: 5, userId: proxy.user, password: proxy.password },
    });
  } catch (error) {
    if (/auth/i.test(messageOf(error))) throw proxyLoginFailure(proxy);
    throw new FetchFailure(
      `the proxy ${proxy.url.host} would not connect to ${host}:${port} (${messageOf(error)})`,
      true,
    );
  }
}

export const openTunnel = (socket: Socket, proxy: Proxy, url: URL, port: number): Promise<void> =>
  proxy.isSocks
    ? socksTunnel(socket, proxy, bareHost(url), port)
    : httpTunnel(socket, proxy, `${url.hostname}:${port}`);
