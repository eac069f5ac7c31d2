// Connects to whichever of a host's addresses answers first (RFC 8305). Node's own way gives each attempt up when it begins
// the next, so a distant server is never reached where its last address has no route.
import type { LookupAddress } from 'node:dns';
import type { Socket } from 'node:net';
import { codeOf } from '../../../../shared/errors';

const HEAD_START_MS = 250;

export interface Attempt<Opened> {
  socket: Opened;
  connected: Promise<unknown>;
}

/** The two families in turn, beginning with that of the first. */
function interleaved(addresses: LookupAddress[]): LookupAddress[] {
  const [first = [], second = []] = [true, false].map((isFirst) =>
    addresses.filter(({ family }) => (family === addresses[0]?.family) === isFirst),
  );
  return first.flatMap((address, at) => [address, ...second.slice(at, at + 1)]).concat(second.slice(first.length));
}

/** That this computer lacks a route to one family says less than what a server did. */
const isLocal = (error: unknown) => /^E(NETUNREACH|ADDRNOTAVAIL|AFNOSUPPORT|INVAL)$/.test(codeOf(error));

export function raceAddresses<Opened extends Socket>(
  addresses: LookupAddress[],
  begin: (address: LookupAddress) => Attempt<Opened>,
): Promise<Opened> {
  const waiting = interleaved(addresses);
  const running = new Set<Socket>();
  const errors: Error[] = [];
  let timer: NodeJS.Timeout | undefined;
  return new Promise((resolve, reject) => {
    const win = (socket: Opened) => {
      clearTimeout(timer);
      waiting.length = 0;
      for (const other of running) if (other !== socket) other.destroy();
      resolve(socket);
    };
    const next = () => {
      clearTimeout(timer);
      const address = waiting.shift();
      if (!address) {
        if (running.size === 0)
          reject(errors.find((each) => !isLocal(each)) ?? errors[0] ?? new Error('the host has no address'));
        return;
      }
      const { socket, connected } = begin(address);
      running.add(socket);
      if (waiting.length > 0) timer = setTimeout(next, HEAD_START_MS).unref();
      connected.then(
        () => win(socket),
        (error: unknown) => {
          running.delete(socket);
          errors.push(error as Error);
          next();
        },
      );
    };
    next();
  });
}
