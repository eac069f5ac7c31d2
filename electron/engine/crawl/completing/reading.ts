// Reads a run's scripts and pages with no browser: has the rules name what they would load, and sorts pages into kinds.
import { setImmediate as breathe } from 'node:timers/promises';
import { readAddress } from '../../base/route-addresses';
import { guessLoads } from '../../links/loaders/guess-loads';
import type { Guess, SiteMemory } from '../../links/loaders/loader-rule';
import { isScriptShell, loadsThings, mindsItsAddress, scriptsOf } from '../../links/script-signs';
import type { Reading } from '../../mirror/catalog/checks';
import type { Item } from '../../mirror/catalog/items';
import { isBeacon, startsCounter } from '../../rules/beacons';
import { hidesTextFromDisk, kindOfPage } from '../../rules/page-kinds';
import type { Run } from '../run';
import { sentAnswer, type Completing } from './context';
import { makeStill } from './faces';

const AT_A_TIME = 200;
const SLICE_MS = 50;
const MOST_STEPS_BACK = 20;
const LOADS = 'loads';

/** The page that the run first came to the item from. */
function pageBehind({ mirror: { items } }: Run, item: Item): URL {
  let at = item;
  for (let step = 0; step < MOST_STEPS_BACK && at.visit?.referrer && !/page|frame/.test(at.visit.role); step++)
    at = items.get(at.visit.referrer);
  return new URL(readAddress(at.url).source);
}

function applyRules(run: Run, item: Item, guesses: Guess[]): void {
  const { items, copies, needs } = run.mirror;
  needs.dropGuesses(item.id);
  const linked = new Set(guesses.length > 0 ? copies.linksOf(item.id)?.targets.map(({ id }) => id) : []);
  for (const { url, role } of guesses) {
    const { id: target } = items.ensure(url);
    if (!linked.has(target)) needs.add(item.id, { target, role, source: 'rule' });
  }
}

function readPage(run: Run, item: Item, html: string): Omit<Reading, 'checksum'> {
  const { items, copies, checks, faces } = run.mirror;
  const { hasModules, ...scripts } = scriptsOf(html);
  const inline = scripts.inline.filter(
    (script) => (loadsThings(script) || mindsItsAddress(script)) && !startsCounter(script),
  );
  const isLoader = (script: Item) =>
    !isBeacon(script.parsed, item.parsed) && checks.kindOf(script.twinOf ?? script.id) !== null;
  const hasLoader = copies
    .linksOf(item.id)
    ?.targets.some(({ id, role }) => role === 'script' && items.chain(items.get(id)).some(isLoader));
  const [isShell, face] = [isScriptShell(html), faces.get(item.id)?.kind];
  if (!hasLoader && inline.length === 0 && !hasModules && !isShell && face !== 'drawn')
    return { kind: null, state: 'read', needsServer: false };
  if (!face && hidesTextFromDisk(html)) makeStill(run, item);
  const kind = kindOfPage(html, { ...scripts, inline, isShell });
  const needsServer = hasModules || isShell || faces.get(item.id) !== undefined;
  // Under --render it has been in a browser already.
  return { kind, state: face === 'rendered' ? 'opened' : 'due', needsServer };
}

function read(run: Run, item: Item, isPage: boolean, memory: SiteMemory): Omit<Reading, 'checksum'> {
  const bytes = sentAnswer(run, item)?.body ?? Buffer.alloc(0);
  const text = bytes.toString();
  const kind = isPage ? 'page' : run.mirror.copies.get(item.id)?.kind === 'script' ? 'script' : 'data';
  const url = new URL(readAddress(item.url).source);
  const pageUrl = pageBehind(run, item);
  if (isPage || !isBeacon(url, pageUrl)) applyRules(run, item, guessLoads({ url, kind, bytes, text, pageUrl }, memory));
  if (isPage) return readPage(run, item, text);
  return { kind: kind === 'script' && loadsThings(text) ? LOADS : null, state: 'read', needsServer: false };
}

/** Scripts go first, since a page's kind depends on them. */
export async function readNewDocuments({ run, isOver }: Completing, memory: SiteMemory): Promise<void> {
  const { checks, items } = run.mirror;
  let sliceEndsAt = performance.now() + SLICE_MS;
  for (const arePages of [false, true]) {
    for (let after = 0, batch; (batch = checks.unread(arePages, after, AT_A_TIME)).length > 0;) {
      for (const { id, checksum } of batch) {
        if (isOver()) return;
        checks.setRead((after = id), { checksum, ...read(run, items.get(id), arePages, memory) });
        if (performance.now() < sliceEndsAt) continue;
        await breathe();
        sliceEndsAt = performance.now() + SLICE_MS;
      }
    }
  }
}
