// Reads a run's scripts and pages with no browser: has the rules name what they would load, and sorts pages into kinds.
import { setImmediate as breathe } from 'node:timers/promises';
import { LIMITS } from '../../base/limits';
import { readAddress } from '../../base/route-addresses';
import { guessLoads, newSiteMemory } from '../../links/loaders/guess-loads';
import type { LoadingDocument } from '../../links/loaders/loader-rule';
import { isScriptShell, loadsThings, mindsItsAddress, scriptsOf } from '../../links/script-signs';
import type { Reading } from '../../mirror/catalog/checks';
import type { Item } from '../../mirror/catalog/items';
import { isBeacon, startsCounter } from '../../rules/beacons';
import { hidesTextFromDisk, kindOfPage } from '../../rules/page-kinds';
import type { Run } from '../run';
import { sentAnswer, type Completing } from './context';
import { makeStill } from './faces';

const AT_A_TIME = 200;
const SLICE_MS = 10;
const MOST_STEPS_BACK = 20;
const LOADS = 'loads';
const IDLE = { kind: null, state: 'read', needsServer: false } as const;

export class DocumentReader {
  /** Hears of each page that is due for the browser. */
  onDue: (() => void) | undefined;
  readonly #run: Run;
  readonly #memory = newSiteMemory();
  /** By script. Most pages of a site have the same ones. */
  readonly #loaders = new Map<number, boolean>();

  constructor(private readonly context: Completing) {
    this.#run = context.run;
  }

  /** Scripts go first, since a page's kind depends on them. */
  async readNew(): Promise<void> {
    const { checks, items } = this.#run.mirror;
    this.#loaders.clear();
    let sliceEndsAt = performance.now() + SLICE_MS;
    for (const arePages of [false, true]) {
      for (let after = 0, batch; (batch = checks.unread(arePages, after, AT_A_TIME)).length > 0;) {
        for (const { id, checksum } of batch) {
          if (this.context.isOver()) return;
          const item = items.get((after = id));
          checks.setRead(id, { checksum, ...(arePages ? this.#readPage(item) : this.#readPart(item, item)) });
          if (performance.now() < sliceEndsAt) continue;
          await breathe();
          sliceEndsAt = performance.now() + SLICE_MS;
        }
      }
    }
  }

  /** The page that the run first came to the item from. */
  #pageBehind(item: Item): URL {
    let at = item;
    for (let step = 0; step < MOST_STEPS_BACK && at.visit?.referrer && !/page|frame/.test(at.visit.role); step++)
      at = this.#run.mirror.items.get(at.visit.referrer);
    return new URL(readAddress(at.url).source);
  }

  /** Returns its text. */
  #applyRules(item: Item, kind: LoadingDocument['kind'], pageUrl: URL): string {
    const { items, copies, needs } = this.#run.mirror;
    const url = new URL(readAddress(item.url).source);
    const bytes = sentAnswer(this.#run, item)?.body ?? Buffer.alloc(0);
    const text = bytes.toString();
    const guesses = guessLoads({ url, kind, bytes, text, pageUrl }, this.#memory);
    const linked = new Set(guesses.length > 0 ? copies.linksOf(item.id)?.targets.map(({ id }) => id) : []);
    needs.dropGuesses(item.id);
    for (const { url: guess, role, headers } of guesses) {
      const { id: target } = items.ensure(guess);
      if (!linked.has(target)) needs.add(item.id, { target, role, source: 'rule', headers });
    }
    return text;
  }

  /** `user` is the part itself, or else the page that is known to load it. */
  #readPart(item: Item, user: Item): Omit<Reading, 'checksum'> {
    const page = this.#pageBehind(user);
    if (isBeacon(item.parsed, page)) return IDLE;
    const isScript = this.#run.mirror.copies.get(item.id)?.kind === 'script';
    const text = this.#applyRules(item, isScript ? 'script' : 'data', page);
    return isScript && loadsThings(text) ? { ...IDLE, kind: LOADS } : IDLE;
  }

  #isLoader(target: Item, page: Item): boolean {
    const isLoader = this.#loaders.get(target.id) ?? this.#weighScript(target, page);
    this.#loaders.set(target.id, isLoader);
    return isLoader;
  }

  #weighScript(target: Item, page: Item): boolean {
    const { checks, copies, items } = this.#run.mirror;
    const script = items.get(target.twinOf ?? target.id);
    const copy = script.saved ? copies.get(script.id) : undefined;
    if (copy?.kind !== 'script') return false;
    // Too large to be searched, and so surely an application.
    if (copy.size > LIMITS.scriptBytes) return true;
    const known = checks.readingOf(script.id);
    if (known?.checksum === copy.checksum) return known.kind !== null;
    // The crawl met it as a link's target first, as in a folder's listing.
    const reading = this.#readPart(script, page);
    checks.setRead(script.id, { checksum: copy.checksum, ...reading });
    return reading.kind !== null;
  }

  #readPage(item: Item): Omit<Reading, 'checksum'> {
    const { items, copies, faces } = this.#run.mirror;
    const html = this.#applyRules(item, 'page', this.#pageBehind(item));
    const { hasModules, ...scripts } = scriptsOf(html);
    const inline = scripts.inline.filter(
      (text) => (loadsThings(text) || mindsItsAddress(text)) && !startsCounter(text),
    );
    const loaders = (copies.linksOf(item.id)?.targets ?? [])
      .flatMap(({ id, role }) => (role === 'script' ? items.chain(items.get(id)) : []))
      .filter((script) => this.#isLoader(script, item));
    const [isShell, face] = [isScriptShell(html), faces.get(item.id)?.kind];
    if (loaders.length + inline.length === 0 && !hasModules && !isShell && face !== 'drawn') return IDLE;
    if (!face && hidesTextFromDisk(html)) makeStill(this.#run, item);
    const kind = kindOfPage(html, { ...scripts, inline, isShell });
    const needsServer = hasModules || isShell || faces.get(item.id) !== undefined;
    if (face !== 'rendered') this.onDue?.();
    // Under --render it has been in a browser already.
    return { kind, state: face === 'rendered' ? 'opened' : 'due', needsServer };
  }
}
