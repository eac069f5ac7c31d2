// What a served page asks for and the copy lacks: says why, and notes it for Problems.
import { REASONS } from '../../../shared/reasons';
import { LIMITS } from '../base/limits';
import type { Role } from '../base/role';
import { withoutFragment } from '../base/url-facts';
import { latestResult, type LatestResult } from '../mirror/catalog/results';
import { noteMissing } from '../mirror/missing-list';
import { isNeedless } from '../rules/beacons';
import { withoutNoise } from '../rules/traps';
import { liveAddress } from './local-addresses';
import type { Shelf } from './lookup';
import type { SiteRequest } from './site-request';

/** By what the browser says that it wants a file for. Anything else is an asset. */
const ROLE_BY_USE = new Map(
  Object.entries<Role>({
    document: 'page',
    iframe: 'frame',
    frame: 'frame',
    image: 'image',
    audio: 'object',
    video: 'object',
    track: 'object',
    style: 'style',
    script: 'script',
    worker: 'script',
  }),
);
/** A browser asks for these by itself. */
const UNASKED = /^\/(favicon\.ico|apple-touch-icon.*|\.well-known\/.*)$|\.map$/;
const MOST_NOTED = 1000;

function fateOf({ db, items }: Shelf, url: URL): LatestResult {
  const item = items.find(withoutNoise(url.href));
  return item ? latestResult(db, item.id) : {};
}

export function causeOfMiss(shelf: Shelf, url: URL): string {
  const { outcome, reason } = fateOf(shelf, url);
  if (reason) return `It was left out: ${REASONS[reason].text}.`;
  if (outcome === 'queued') return 'The copy was stopped before it got here.';
  if (outcome === 'broken' || outcome === 'failed') return 'It could not be fetched when the copy was made.';
  return !outcome && url.search ? 'A search or a form that the server answers does not work in a copy.' : '';
}

export class Misses {
  readonly #noted = new Set<string>();

  constructor(private readonly root: string) {}

  /** Only for the site's own pages: any page on the web can make a browser ask for something here. */
  note(shelf: Shelf, { request: { headers, method }, live: url, home, use = '', isOwn }: SiteRequest): void {
    const from = URL.parse(headers.referer ?? '');
    const isOwnPage = from ? from.host === headers.host : headers['sec-fetch-site'] === 'same-origin';
    const page = isOwnPage && liveAddress(from ? from.pathname + from.search : '/', home);
    const role = ROLE_BY_USE.get(use) ?? 'asset';
    if (!page || method !== 'GET' || this.#noted.has(url.href) || this.#noted.size >= MOST_NOTED) return;
    if (isNeedless(url, page) || UNASKED.test(url.pathname) || url.href.length > LIMITS.urlLength) return;
    // What the run met is in Problems already. A page with a query is what a form has sent.
    const isFetchable = role !== 'page' || (isOwn && !url.search);
    if (!isFetchable || fateOf(shelf, url).outcome) return;
    this.#noted.add(url.href);
    noteMissing(this.root, { url: withoutFragment(url.href), role, page: page.href });
  }
}
