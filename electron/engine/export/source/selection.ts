// Which pages an export holds: those of the sites, of one section, or one.
import { parseAddress } from '../../../../shared/address';
import { EXIT, UserError } from '../../../../shared/errors';
import { readAddress } from '../../base/route-addresses';
import { percentDecode, serverOf } from '../../base/url-facts';
import { attributeOf } from '../../links/html-tag';
import { forEachElement } from '../../links/html-tags';
import { documentItems } from '../../mirror/catalog/export-rows';
import { startItems } from '../../mirror/catalog/site-files';
import { readStart } from '../../mirror/files/read-start';
import type { Pace } from '../pace';
import { baseOf, sourceOf, type CopyReader, type SavedFile } from './copy-reader';
import { afterForwards } from './forwards';
import { withoutSecrets } from './secrets';

/** Each is an address, a path on the site, or a file of the copy. */
export interface Part {
  section?: string;
  page?: string;
}

export interface Selection {
  scope: 'site' | 'section' | 'page';
  /** Items, in the order in which they were found. */
  pages: number[];
  /** Where a reader begins. */
  starts: number[];
  /** Documents that the copy met as frames. One that a link leads to is a page as well. */
  frames: Set<number>;
}

export interface Job {
  copy: CopyReader;
  selection: Selection;
  to: string;
  selector: string | undefined;
  pace: Pace;
}

const INDEX = /\/(index|default)\.\w+$/i;
const OPENING_BYTES = 32 * 1024;

export const isDocument = ({ kind }: SavedFile): boolean => kind === 'html' || kind === 'xhtml';

/** An address without what makes no difference to a section: its scheme, `www.`, and escapes. */
function placeOf(address: string): string {
  const url = new URL(readAddress(address).shown);
  return percentDecode(serverOf(url) + url.pathname.replace(INDEX, '/') + url.search + url.hash);
}

/** The addresses that the user may mean. */
function readingsOf(copy: CopyReader, typed: string): string[] {
  const named = copy.named(typed.replace(`${copy.root}/`, ''));
  if (named) return [named.url];
  const starts = [
    ...startItems(copy.db, copy.sites).map(({ url }) => url),
    ...copy.sites.flatMap(({ starts }) => starts),
  ];
  const below = [...new Set(starts.flatMap((start) => URL.parse(typed, start)?.href ?? []))];
  let url: URL;
  try {
    url = parseAddress(typed);
  } catch (error) {
    if (/^\w+:/.test(typed) || typed.trim() === '') throw error;
    return below;
  }
  url.username = url.password = '';
  const other = url.href.replace(/^https?/, (scheme) => (scheme === 'http' ? 'https' : 'http'));
  return [url.href, other, ...(/^https?:/i.test(typed) ? [] : below)];
}

function pageAt(copy: CopyReader, readings: string[]): SavedFile | undefined {
  const forms = (url: string) => [url, `${url}/`, `${url}.html`, `${url}index.html`, url.replace(INDEX, '/')];
  return readings
    .flatMap(forms)
    .map((url) => copy.follow(url).saved)
    .find((saved) => saved && isDocument(saved));
}

/** The page that this one names as its parent, as manuals do whose pages all lie in one folder. */
function upperPageOf(copy: CopyReader, page: SavedFile): number | undefined {
  const full = copy.pathOf(page);
  const text = full ? readStart(full, OPENING_BYTES).toString() : '';
  let href: string | undefined;
  forEachElement(text, false, (tag) => {
    const [rel, key, to] = ['rel', 'accesskey', 'href']
      .map((name) => attributeOf(tag, name))
      .map((each) => each && text.slice(each.valueStart, each.valueEnd));
    if (/^up$/i.test(rel ?? '') || /^u$/i.test(key ?? '')) href = to?.replaceAll('&amp;', '&');
    return href !== undefined;
  });
  const url = href === undefined ? null : URL.parse(href, baseOf(page));
  return url ? copy.follow(url.href).saved?.id : undefined;
}

async function pagesUnder(copy: CopyReader, top: SavedFile, all: number[], pace: Pace): Promise<number[]> {
  const children = new Map<number, number[]>();
  const folder = placeOf(new URL('.', top.url).href);
  for (const id of all) {
    const page = copy.get(id);
    const upper = page && placeOf(page.url).startsWith(folder) ? upperPageOf(copy, page) : undefined;
    if (upper !== undefined && !children.get(upper)?.push(id)) children.set(upper, [id]);
    await pace.check();
  }
  const found = new Set([top.id]);
  for (const id of found) for (const child of children.get(id) ?? []) found.add(child);
  return [...found];
}

/** `/guide`, `/guide/` and `/guide.html` all stand for what lies below `/guide/`. */
function sectionTest(copy: CopyReader, addresses: string[]): (id: number) => boolean {
  const stems = addresses.map((url) => placeOf(url).replace(/(\/|\.x?html?)$/i, ''));
  return (id) => {
    const page = copy.get(id);
    const place = page ? placeOf(page.url) : '';
    return stems.some((stem) => place.startsWith(stem) && /^($|[/?&#]|\.x?html?$)/i.test(place.slice(stem.length)));
  };
}

export async function selectPages(copy: CopyReader, { section, page }: Part, pace: Pace): Promise<Selection> {
  const all = documentItems(copy.db, copy.siteId, 'page');
  const frames = documentItems(copy.db, copy.siteId, 'frame');
  const typed = section ?? page;
  if (typed === undefined) {
    const starts = startItems(copy.db, copy.sites).flatMap(({ id }) => copy.get(id) ?? []);
    return {
      scope: 'site',
      pages: all,
      starts: starts.filter(isDocument).map(({ id }) => id),
      frames: new Set(frames),
    };
  }
  const readings = readingsOf(copy, typed);
  const top = pageAt(copy, readings);
  const lacking = (what: string) => {
    const first = all[0] === undefined ? undefined : copy.get(all[0]);
    const hint = first ? `; name it by its address on the site, such as ${sourceOf(first)}` : '';
    const shown = withoutSecrets(typed).replace(/\/\/[^/]*@/, '//');
    return new UserError(`The copy has no ${what} ${shown}${hint}.`, EXIT.usage);
  };
  if (section === undefined) {
    if (!top) throw lacking('page at');
    const { id } = afterForwards(copy, top);
    return { scope: 'page', pages: [id], starts: [id], frames: new Set() };
  }
  // Not where it redirects to, if that is one of its own pages.
  const isWithin = sectionTest(copy, top && !all.some(sectionTest(copy, readings)) ? [top.url] : readings);
  let pages = all.filter((id) => id === top?.id || isWithin(id));
  if (top && pages.length <= 1) pages = await pagesUnder(copy, top, all, pace);
  if (pages.length === 0) throw lacking('pages below');
  return { scope: 'section', pages, starts: top ? [top.id] : [], frames: new Set(frames.filter(isWithin)) };
}

/** What is kept of each page, such as its title, must fit in memory. */
export function checkPageCount({ selection: { pages } }: Job, most: number, format: string): void {
  const [count, limit] = [pages.length, most].map((each) => each.toLocaleString('en'));
  if (pages.length > most)
    throw new UserError(
      `${format} takes up to ${limit ?? ''} pages, and this is ${count ?? ''}; export a section at a time.`,
      EXIT.usage,
    );
}
