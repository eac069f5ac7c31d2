// The copy has one file for each URL. A route after "#", and a frame as its page filled it, are given URLs of their own
// by a parameter that no server is ever sent.

const OWN_PARAMETERS = /(?:[?&]_route_=((?:%2F|!)[^&#]*))?(?:[?&]_frame_=(\d+))?$/;

const withParameter = (url: string, name: string, value: string) =>
  `${url}${url.includes('?') ? '&' : '?'}${name}=${encodeURIComponent(value)}`;

/**
 * A URL whose fragment is a route, such as `#/about` or `#!about`, gets the parameter too. Others stay as they are.
 * Routers write a place within the page as `?id=heading` or `#heading` after the route.
 */
export function routeUrl(url: string): string {
  const [, page, route, place] = /^([^#]*)#([/!].*?)(?:(?:\?id=(?!\d+$)|#)([^&#]*))?$/s.exec(url) ?? [];
  return page && route ? `${withParameter(page, '_route_', route)}#${place ?? route}` : url;
}

/** Frames are counted from 1, in the order of the page. */
export const frameUrl = (page: string, frame: number): string => withParameter(page, '_frame_', String(frame));

export interface PageAddress {
  /** What the server is asked for. */
  source: string;
  /** What the browser is sent to. */
  shown: string;
  /** The URL of the page as a whole. */
  page: string;
  /** 0 for the page itself. */
  frame: number;
}

export function readAddress(url: string): PageAddress {
  const [own = '', route, frame = '0'] = OWN_PARAMETERS.exec(url) ?? [];
  const source = url.slice(0, url.length - own.length);
  const fragment = route === undefined ? '' : `#${new URLSearchParams(`r=${route}`).get('r') ?? ''}`;
  return { source, shown: source + fragment, page: url.replace(/[?&]_frame_=\d+$/, ''), frame: Number(frame) };
}
