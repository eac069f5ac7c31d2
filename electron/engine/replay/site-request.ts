// What a request to a site's loopback origin means.
import { serverOf } from '../base/url-facts';
import { MARK, USE, liveAddress } from './local-addresses';
import type { Exchange } from './sending';

export interface SiteRequest extends Exchange {
  /** The live origin that this one stands for. */
  home: URL;
  /** This one, as the browser names it. */
  origin: string;
  live: URL;
  /** It is for the site's own server. */
  isOwn: boolean;
  /** What it is wanted for, in the words of `Sec-Fetch-Dest`. Undefined if no browser asks. */
  use: string | undefined;
  /** A browser is to show it, in a tab or a frame. */
  isPage: boolean;
  /** Our worker has asked for this page. */
  hasWorker: boolean;
  /** The browser has said that it runs no worker. */
  isPlain: boolean;
}

/** All ports of a host share their cookies. */
export const plainCookie = ({ request }: Exchange): string => `sitesip-plain-${request.socket.localPort ?? 0}=1`;

/** Undefined if it names no address. */
export function readRequest(exchange: Exchange, home: URL): SiteRequest | undefined {
  const { url = '', headers } = exchange.request;
  const origin = `http://${headers.host ?? ''}`;
  // A script that puts `location` into a query was asked for with the live one.
  const asked = url
    .replaceAll(origin, home.origin)
    .replaceAll(encodeURIComponent(origin), encodeURIComponent(home.origin));
  const live = liveAddress(asked, home);
  if (!live) return undefined;
  const hasWorker = headers[MARK] === 'page';
  return {
    ...{ ...exchange, home, origin, live, hasWorker },
    isOwn: serverOf(live) === serverOf(home),
    use: (headers[USE] ?? headers['sec-fetch-dest'])?.toString(),
    isPage: hasWorker || headers['sec-fetch-mode'] === 'navigate',
    isPlain: headers.cookie?.includes(plainCookie(exchange)) ?? false,
  };
}
