// The second connection of an FTP transfer. It only ever joins the control connection's two addresses.
import { once } from 'node:events';
import net from 'node:net';
import type { Connector } from '../../net/connect/connector';
import { FetchFailure, networkFailure, timedOut } from '../../net/failures';

export interface DataChannel {
  /** Call it once the server has agreed to the transfer. */
  socket(): Promise<net.Socket>;
  close(): void;
}

type Send = (command: string) => Promise<{ message: string }>;

async function passive(control: net.Socket, connector: Connector, send: Send): Promise<DataChannel> {
  const address = control.remoteAddress ?? '';
  const isV6 = net.isIPv6(address);
  const { message } = await send(isV6 ? 'EPSV' : 'PASV');
  // The address in the reply is passed over: it is wrong behind NAT, and could point anywhere.
  const [, high = '0', low] =
    (isV6 ? /\|\|\|()(\d{1,5})\|/ : /(?:\d{1,3}, ?){4}(\d{1,3}), ?(\d{1,3})/).exec(message) ?? [];
  const port = Number(high) * 256 + Number(low);
  if (!(port > 0 && port < 65_536)) throw new FetchFailure('the server named no port for the transfer', false);
  const socket = await connector
    .dial(new URL(`ftp://${isV6 ? `[${address}]` : address}`), port)
    .catch((error: unknown) => Promise.reject(networkFailure(error)));
  return { socket: () => Promise.resolve(socket), close: () => socket.destroy() };
}

async function active(control: net.Socket, timeoutMs: number, send: Send): Promise<DataChannel> {
  const address = control.localAddress ?? '';
  const server = net.createServer().unref();
  await once(server.listen(0, address), 'listening');
  const { port } = server.address() as net.AddressInfo;
  const arriving = new Promise<net.Socket>((resolve) =>
    server.on('connection', (socket) => {
      socket.on('error', () => undefined);
      if (socket.remoteAddress === control.remoteAddress) resolve(socket);
      else socket.destroy();
    }),
  );
  const close = () => void server.close();
  const numbers = [...address.split('.'), port >> 8, port & 255].join(',');
  await send(net.isIPv6(address) ? `EPRT |2|${address}|${port}|` : `PORT ${numbers}`).catch((error: unknown) => {
    close();
    throw error;
  });
  const late = () =>
    new Promise<never>((_, reject) => {
      if (timeoutMs > 0) setTimeout(() => reject(timedOut()), timeoutMs).unref();
    });
  return { socket: () => Promise.race([arriving, late()]).finally(close), close };
}

export const openDataChannel = (
  control: net.Socket,
  connector: Connector,
  isPassive: boolean,
  timeoutMs: number,
  send: Send,
): Promise<DataChannel> => (isPassive ? passive(control, connector, send) : active(control, timeoutMs, send));
