// How a set of options turns a document as it came into the one that is saved.
import { parseRewriteRule } from '../../../../shared/options/rewrite-rule';
import type { Options } from '../../../../shared/options/schema';
import { parseWebUrl, withoutFragment } from '../../base/url-facts';
import { convertLinks, type Places } from '../../links/convert-links';
import type { Edit } from '../../links/findings';
import type { DocumentKind } from '../../links/media-type';
import type { ResolvedLink } from '../../links/resolve-links';
import { scanDocument, type Scan } from '../../links/scan-document';
import { splice, type Splice } from '../../links/splice';
import { EDITS_MASK, FLAG } from '../../mirror/catalog/copies';
import { shortHash } from '../../mirror/naming/file-names';
import { Layout } from '../../mirror/naming/layout';
import { headerInsertion, linksOutside, noMirrorCuts, stillEdits } from './page-edits';

/** The flags that say how a document was made. One that was saved under others is fetched anew. */
const RECIPE = FLAG.converted | FLAG.keptParameters | FLAG.rendered | EDITS_MASK;

export interface Prepared extends Scan {
  edits: Edit[];
}

function editsDigest({ rewrites, pageHeader, removeNoMirror, absoluteLinks }: Options): number {
  if (rewrites.length === 0 && !pageHeader && !removeNoMirror && !absoluteLinks) return 0;
  const hash = shortHash(JSON.stringify([rewrites, pageHeader, removeNoMirror, absoluteLinks]));
  return parseInt(hash, 16) & EDITS_MASK || EDITS_MASK;
}

/** Link conversion wants every file in some folder, so the top of the copy gets a name that no link can spell. */
const TOP = '*';
const belowTop = (name: string) => (name ? `${TOP}/${name}` : TOP);
const placesBelowTop = (places: Places): Places => ({
  ...places,
  folderOf: (url) => belowTop(places.folderOf(url)),
  fileOf(url) {
    const to = places.fileOf(url);
    return to && { ...to, file: belowTop(to.file) };
  },
});

const asLive = (each: ResolvedLink): ResolvedLink =>
  each.link.use === 'fixed' ? each : { ...each, link: { ...each.link, use: 'live' } };

export class Recipe {
  readonly flags: number;
  readonly layout: Layout;
  readonly #rewrites: ((url: string) => string)[];

  constructor(private readonly options: Options) {
    this.flags =
      (options.convertLinks ? FLAG.converted : 0) |
      (options.keepParameters ? FLAG.keptParameters : 0) |
      (options.render ? FLAG.rendered : 0) |
      editsDigest(options);
    this.layout = new Layout(options);
    this.#rewrites = options.rewrites.flatMap((rule) => parseRewriteRule(rule) ?? []);
  }

  /** Whether a document with these flags was saved as this would save it. */
  hasMade(flags: number): boolean {
    return (flags & RECIPE) === this.flags;
  }

  /** The `inherited` encoding and `pageUrl` are of the page that loads it. */
  scan(
    bytes: Buffer,
    kind: DocumentKind,
    charset: string | null,
    url: string,
    inherited?: string | null,
    pageUrl?: string,
  ): Scan {
    return scanDocument(bytes, kind, charset, url, inherited, this.options.scriptLinks, pageUrl);
  }

  /** Leaves the scan with the links that the saved document will have. `isStill` turns its scripts off. */
  prepare(scan: Scan, kind: DocumentKind, isStill = false): Prepared {
    const { pageHeader, removeNoMirror } = this.options;
    const source = kind === 'html' || kind === 'xhtml' ? scan.decoding?.source : undefined;
    const cuts = source && removeNoMirror ? noMirrorCuts(source) : [];
    // One slip in a header would keep a browser from showing an XHTML page at all.
    const header = source && pageHeader && kind === 'html' ? headerInsertion(source, pageHeader, cuts) : [];
    const links = cuts.length > 0 ? linksOutside(scan.links, cuts) : scan.links;
    if (this.#rewrites.length > 0) for (const each of links) this.#rewrite(each, scan.found.warnings);
    const edits = header.concat(cuts, source && isStill ? stillEdits(source) : []);
    for (const edit of edits) scan.found.repairs.push(edit);
    return { found: scan.found, decoding: scan.decoding, links, edits };
  }

  /** The document's bytes as they belong in `file`, and the splices that restore the original. */
  write(bytes: Buffer, scan: Prepared, file: string, places: Places | undefined): { bytes: Buffer; undo: Splice[] } {
    if (!places) {
      const encode = (edit: Edit) => ({ ...edit, text: scan.decoding?.source.encode(edit.text) ?? '' });
      return splice(bytes, scan.edits.map(encode));
    }
    if (this.options.absoluteLinks)
      return convertLinks(bytes, { ...scan, links: scan.links.map(asLive) }, file, places);
    return this.layout.isUsual && file.includes('/')
      ? convertLinks(bytes, scan, file, places)
      : convertLinks(bytes, scan, belowTop(file), placesBelowTop(places));
  }

  #rewrite(resolved: ResolvedLink, warnings: string[]): void {
    // Other links have been resolved against such a folder already.
    if (resolved.link.use === 'folder') return;
    const rewritten = this.#rewrites.reduce((url, rewrite) => rewrite(url), resolved.url);
    if (rewritten === resolved.url) return;
    const url = parseWebUrl(withoutFragment(rewritten));
    if (!url) {
      warnings.push(`its link to ${resolved.url.slice(0, 200)} was kept, since rewriting it gives no web address`);
      return;
    }
    resolved.url = url.href;
    // What the author wrote no longer names the target, and must not be kept.
    resolved.link.text = '';
  }
}
