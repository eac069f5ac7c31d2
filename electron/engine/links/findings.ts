import { LIMITS } from '../base/limits';
import type { Role } from '../base/role';
import { withoutFragment } from '../base/url-facts';
import type { ActionMark } from './action-markup';
import type { Source } from './source';

/** Replaces a range of the document's bytes with ASCII text. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

export type LinkUse =
  | 'link'
  /** A module specifier, which must start with `./` or `../` to be relative. */
  | 'module'
  /** Never fetched and always absolute, as a form's action is. */
  | 'live'
  /** Left as written unless its target is in the copy. */
  | 'if-saved'
  /** Fetched but left as written. */
  | 'fixed'
  /** Put into the document itself where it is small, and otherwise a link. */
  | 'embedded'
  /** Names a folder that other links are relative to. */
  | 'folder';

/** The chain of references, such as `<base href>`, that lies between a link and its document's URL. */
export interface Base {
  href?: string;
  outer?: Base;
  /** For a `srcdoc` document, how many links were found before it. */
  firstLink?: number;
}

export interface Link {
  /** The bytes of the URL, without its fragment. */
  start: number;
  end: number;
  /** The URL as written, decoded. */
  text: string;
  hasFragment: boolean;
  base: Base;
  role: Role;
  use: LinkUse;
  source: Source | undefined;
  /** Set if its markup calls it an action. */
  mark?: ActionMark;
  /** Only a script gives it a meaning, so it may name nothing. */
  isGuess?: boolean;
  /** Its `text` has a value where the document has a placeholder. */
  isFilledIn?: boolean;
  /** Its `rel` asks robots not to follow it. */
  isNofollow?: boolean;
  /** Its markup says that it leads to a download, or to a thumbnail's original. */
  isFile?: boolean;
  /** That of its element, in lower case. */
  referrerPolicy?: string;
  /** Where the same bytes stand again, with the same meaning. */
  repeats?: number[];
  /** Edits that go with pointing this link into the copy. */
  whenLocal?: Edit[];
  /** For a `folder`: the links of which one must be saved for the folder to be local. */
  members?: Link[];
  /** For an `embedded` sprite. */
  symbol?: SpriteUse;
}

export interface SpriteUse {
  /** That of the element which is used, or '' for the whole file. */
  id: string;
  /** The edit that puts markup before the `<use>`. */
  insertion: (markup: string) => Edit;
  /** The edit that gives the link another fragment. */
  renaming: (id: string) => Edit;
}

/** Where a link is to lead: a relative path into the copy, or its absolute URL. Undefined if it is no web address. */
export type Locate = (link: Link) => string | undefined;

const isBlank = (code: number) => code <= 0x20;
const FILE_SCHEME = /^f\s*i\s*l\s*e\s*:/i;
const OTHER_SCHEME = /^(?!https?:)[a-z][a-z\d+.-]*:/i;

/** What a scan finds in one document. */
export class Findings {
  readonly links: Link[] = [];
  /** Edits that the document needs offline, wherever its links lead. */
  readonly repairs: Edit[] = [];
  /** An import map's prefixes, each with the link to the folder that it stands for. */
  readonly importPrefixes: [prefix: string, folder: Link][] = [];
  /** Module names that only an import map can resolve. */
  readonly bareImports: string[] = [];
  readonly warnings: string[] = [];
  /** Set for a playlist, whose links have no bytes of their own. */
  writeLinks: ((locate: Locate) => Edit[]) | undefined;
  base: Base = {};
  nofollow = false;
  /** That of the page's `<meta>`, in lower case. */
  referrerPolicy: string | undefined;
  isListing = false;
  hasModules = false;
  hasScripts = false;
  /** Whether any link is marked as an action. */
  hasMarks = false;
  /** A page names most of its targets several times, and each is then resolved and converted once. */
  readonly #plain = new Map<string, Link>();
  readonly #plainWithFragment = new Map<string, Link>();

  /**
   * `findsMore` adds what only scripts and players name, and the repairs that those need.
   * `url` is the document's own, and `pageUrl` that of a page that loads it, if it is a script.
   */
  constructor(
    readonly findsMore = false,
    readonly url = '',
    readonly pageUrl?: string,
  ) {}

  /** Notes the URL that is the whole of `source`, or the given range of it. */
  add(source: Source, role: Role, use: LinkUse = 'link', start = 0, end = source.text.length): Link | undefined {
    const all = source.text;
    while (start < end && isBlank(all.charCodeAt(start))) start++;
    while (end > start && isBlank(all.charCodeAt(end - 1))) end--;
    let text = all.slice(start, end);
    const hash = text.indexOf('#');
    if (hash >= 0) text = text.slice(0, hash);
    // An empty reference names this document; only a page's link under a <base>, or a form, needs help to keep doing so.
    if (text === '' && use !== 'live' && (role !== 'page' || this.base.href === undefined)) return undefined;
    // A browser keeps a web page from loading this computer's files, and would let the copy do it.
    if (role !== 'page' && FILE_SCHEME.test(text)) this.repairs.push(editOf(source, start, start, 'about:blank#'));
    if (OTHER_SCHEME.test(text)) return undefined;
    return this.#push({
      start: source.byteAt(start),
      end: source.byteAt(start + text.length),
      text,
      hasFragment: hash >= 0,
      base: this.base,
      role,
      use,
      source,
    });
  }

  /** As `add`, where the URL and its bytes are known already. `source` only escapes the new text. */
  addPlain(
    text: string,
    start: number,
    end: number,
    hasFragment: boolean,
    meaning: Role | 'live',
    source: Source,
  ): void {
    const { base } = this;
    const role = meaning === 'live' ? 'page' : meaning;
    const use = meaning === 'live' ? meaning : 'link';
    this.hasScripts ||= role === 'script';
    const firsts = hasFragment ? this.#plainWithFragment : this.#plain;
    const first = firsts.get(text);
    if (first?.base === base && first.source === source && first.role === role && first.use === use)
      (first.repeats ??= []).push(start);
    else if (text === '' ? base.href !== undefined : !OTHER_SCHEME.test(text))
      firsts.set(text, this.#push({ start, end, text, hasFragment, base, role, use, source }));
  }

  /** Notes a URL that is fetched, but whose place in the document is never rewritten. */
  mention(url: string, role: Role): Link {
    return this.#push({
      start: 0,
      end: 0,
      text: withoutFragment(url.trim()),
      hasFragment: false,
      base: this.base,
      role,
      use: 'fixed',
      source: undefined,
    });
  }

  #push(link: Link): Link {
    if (this.links.length >= LIMITS.linksPerDocument) throw new Error(`it has over ${LIMITS.linksPerDocument} links`);
    this.links.push(link);
    return link;
  }
}

export const editOf = (source: Source, start: number, end: number, text = ''): Edit => ({
  start: source.byteAt(start),
  end: source.byteAt(end),
  text: source.escape(text),
});
