// The guesses of one document, and what can only be decided about them once all its scripts are known.
import type { Role } from '../../base/role';
import type { ActionMark } from '../action-markup';
import type { Findings, Link, LinkUse } from '../findings';
import type { Source } from '../source';
import { isAbsolute, isRelative } from './plausible';
import { ScriptUses, maySwap } from './script-uses';

/** Readers of what may lie inside a value. They call the value's reader in turn, and so are handed to it. */
export interface InnerReaders {
  markup: (source: Source, guesses: Guesses) => void;
  json: (source: Source, guesses: Guesses) => void;
}

const MOST_GUESSES = 3000;
const MOST_DEPTH = 4;
/** The custom of roll-over scripts, which mostly lie in files of their own. */
const ROLL_OVER: [string, string] = ['_off.', '_on.'];

/** An object's key, a case, or the value in a selector. */
const LOOKED_UP =
  /[{,]\s{0,40}["']([^"'\s]{2,300})["']\s?:|\bcase\s?["']([^"'\s]{2,300})["']|=\\?["']([^"'\s\\]{2,300})\\?["']\]/g;

export class Guesses {
  /** The text of each script and handler. */
  readonly scripts: string[] = [];
  /** Texts that a script compares or looks up, and that must therefore stay the same everywhere. */
  readonly keys = new Set<string>();
  readonly #holders = new Map<Link, string>();
  readonly #waiting: ((uses: ScriptUses) => void)[] = [];
  #left = MOST_GUESSES;
  #depth = 0;

  constructor(
    readonly found: Findings,
    private readonly readers: InnerReaders,
  ) {}

  add(source: Source, role: Role, use: LinkUse = 'if-saved', start = 0, end = source.text.length): Link | undefined {
    if (this.#left <= 0) return undefined;
    const link = this.found.add(source, role, use, start, end);
    if (link) this.#adopt(link);
    return link;
  }

  /** Returns the links that `read` finds. */
  during(read: () => void): Link[] {
    const before = this.found.links.length;
    if (this.#left <= 0 || this.#depth >= MOST_DEPTH) return [];
    this.#depth++;
    read();
    this.#depth--;
    return this.found.links.slice(before);
  }

  /** Makes guesses of the links that an ordinary scanner finds, where `accepts` agrees. */
  adopt(scan: () => void, accepts: (link: Link) => boolean): void {
    const { links } = this.found;
    const before = links.length;
    scan();
    for (const link of links.splice(before)) {
      if (this.#left <= 0 || !accepts(link)) continue;
      if (link.use !== 'fixed') link.use = 'if-saved';
      links.push(link);
      this.#adopt(link);
    }
  }

  readInner(kind: keyof InnerReaders, source: Source): void {
    this.during(() => this.readers[kind](source, this));
  }

  mark(links: Link[], mark: ActionMark | undefined): void {
    if (!mark || links.length === 0) return;
    this.found.hasMarks = true;
    for (const link of links) link.mark ??= mark;
  }

  /** Notes the variable, key or parameter through which scripts get at a link's text. */
  hold(link: Link | undefined, holder: string): void {
    if (link && holder && !this.#holders.has(link)) this.#holders.set(link, holder);
  }

  /** Puts off a guess that depends on scripts further down. */
  later(guess: (uses: ScriptUses) => void): void {
    const { base } = this.found;
    if (this.#waiting.length >= MOST_GUESSES) return;
    this.#waiting.push((uses) => {
      const last = this.found.base;
      // Only a srcdoc document has a base that ends before the page does.
      if (base.firstLink !== undefined) this.found.base = base;
      guess(uses);
      this.found.base = last;
    });
  }

  finish(): void {
    const { found, scripts } = this;
    if (!found.hasScripts && scripts.length + this.#waiting.length === 0) return;
    const isNeeded = this.#holders.size + this.#waiting.length > 0;
    const uses = new ScriptUses(isNeeded ? scripts : scripts.filter(maySwap));
    for (const guess of this.#waiting) guess(uses);
    const pieces = new Set<Link>();
    for (const [link, holder] of this.#holders) if (!applyUses(link, holder, uses)) pieces.add(link);
    if (pieces.size > 0) for (const link of found.links.splice(0)) if (!pieces.has(link)) found.links.push(link);
    if (this.#left < MOST_GUESSES)
      for (const script of scripts)
        for (const [, a, b, c] of script.matchAll(LOOKED_UP)) this.keys.add(a ?? b ?? c ?? '');
    if (this.keys.size > 0)
      for (const link of found.links) if (link.isGuess && this.keys.has(link.text)) link.use = 'fixed';
    this.#addSwapped([...uses.swaps, ROLL_OVER]);
  }

  #addSwapped(swaps: [string, string][]): void {
    const seen = new Set<string>();
    for (const { role, text, base } of this.found.links.filter(({ role }) => role === 'image')) {
      if (seen.has(text)) continue;
      seen.add(text);
      for (const [from, to] of swaps) {
        const at = text.lastIndexOf(from);
        if (this.#left <= 0 || at < 0 || text.includes('//', at) || (to.includes(from) && text.includes(to))) continue;
        this.#adopt(Object.assign(this.found.mention(text.replace(from, to), role), { base }));
      }
    }
  }

  #adopt(link: Link): void {
    link.isGuess = true;
    this.#left--;
  }
}

/** Returns false if the link's text proves to be the end of an address whose beginning is unknown. */
function applyUses(link: Link, holder: string, { edited, prefixed, folders }: ScriptUses): boolean {
  const prefix = prefixed.get(holder);
  if (prefix || edited.has(holder)) link.use = 'fixed';
  if (!prefix || isAbsolute(link.text)) return true;
  const folder = prefix.literal ?? folders.get(prefix.holder ?? '');
  if (folder === undefined) return link.text.includes('/');
  if (isRelative(link.text)) link.text = folder + link.text;
  return true;
}
