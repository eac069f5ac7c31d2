// One page: opens it from the copy, takes in what it loads and links to, and gives its file a face if it needs one.
import { NOTE, hasNote } from '../../base/link-notes';
import { readAddress } from '../../base/route-addresses';
import { parseWebUrl, withoutFragment } from '../../base/url-facts';
import { PageFault, type Rendered } from '../../browser/render-page';
import type { Tabs } from '../../browser/tabs';
import type { Fault } from '../../mirror/catalog/checks';
import { FetchFailure } from '../../net/failures';
import { lookUp } from '../../replay/lookup';
import { isNeedless } from '../../rules/beacons';
import { protectGoodRendering } from '../in-browser/good-rendering';
import { showPage } from '../in-browser/show-page';
import type { Run, Visited } from '../run';
import { saveDrawnFace } from '../saving/drawn-faces';
import { targetsOf } from '../saving/link-targets';
import { Recipe } from '../saving/recipe';
import { admitNeed } from './admit-needs';
import { makesFaces, sentAnswer, type Completing } from './context';
import { CopyNetwork } from './copy-network';
import { LOST_SHARE, judgeFromDisk, lostShare, makeStill, type Verdict } from './faces';

export interface PageResult {
  isFruitful: boolean;
  /** Undefined if nothing was found out about its file. */
  verdict?: Verdict;
}

type Served = Rendered & { network: CopyNetwork };

const HOSTED_SEARCH = /https:\/\/[\w-]+\.(algolia\.net|typesense\.net|meilisearch\.io)/i;

function searchFault({ mirror }: Run, source: Buffer, { outline, documents }: Served): Fault[] {
  const hosted = HOSTED_SEARCH.exec(source.toString('latin1') + (documents[0] ?? ''))?.[0];
  if (hosted) return [['search', hosted]];
  const url = parseWebUrl(outline.searchAddress ?? '');
  if (!url || lookUp(mirror, url, { isPage: true, likeness: 'near' })) return [];
  // A page that the scope left out may well be one that searches by itself.
  const isOnServer =
    mirror.items.find(url.origin + url.pathname)?.visit?.state !== 'left-out' && !/\.html$/.test(url.pathname);
  return isOnServer ? [['search', url.origin + url.pathname]] : [];
}

/** Whether much of what the page showed is not in its markup at all. */
function isDrawnByScripts(source: Buffer, { outline }: Served): boolean {
  const markup = source.toString().replace(/<script[\s>][^]*?(<\/script|$)/gi, '');
  const words = markup.match(/[\p{L}\p{N}]{1,20}/gu) ?? [];
  return lostShare(outline, { words, pictures: markup.match(/<img\b/gi)?.length ?? 0 }) > LOST_SHARE;
}

export class PageCheck {
  readonly #run: Run;
  readonly #recipe: Recipe;

  constructor(
    private readonly context: Completing,
    private readonly tabs: Tabs,
    private readonly id: number,
    private readonly signal: AbortSignal,
  ) {
    this.#run = context.run;
    this.#recipe = new Recipe(context.run.options);
  }

  /** The run may drop an item from memory while the browser works. */
  get #item(): Visited {
    return this.#run.mirror.items.get(this.id) as Visited;
  }

  /** `usual` is the verdict on others of its kind, if they agree. */
  async carryOut(usual: Verdict | undefined, followsLinks: boolean): Promise<PageResult> {
    const { checks, needs } = this.#run.mirror;
    const answer = sentAnswer(this.#run, this.#item);
    if (!answer) {
      checks.setDone(this.id, 'passed');
      return { isFruitful: false };
    }
    const job = { address: readAddress(this.#item.url), answer, runsScripts: true, takes: 'page' } as const;
    const connect = ({ signal }: AbortController) => new CopyNetwork(this.context, this.id, signal);
    try {
      const served = await showPage(this.#run, this.tabs, job, connect, this.signal);
      const verdict = await this.#judge(answer.body, served, usual);
      // What it showed may lack what a Stop cut off.
      if (this.context.isOver()) return { isFruitful: false };
      const drawing = Buffer.from(served.documents[0] ?? '');
      const isDrawn = verdict?.face === 'drawn';
      if (verdict?.face === 'still') makeStill(this.#run, this.#item);
      const isKept = isDrawn && !this.#draw(drawing, answer.body, served);
      this.#followForward(served);
      const hasLed = !isDrawn && followsLinks && this.#followLinks(drawing, served);
      if (!isKept && served.hasSettled && !served.network.failure) needs.keepSeen(this.id, [...served.network.asked]);
      const faults = [...served.network.faults, ...searchFault(this.#run, answer.body, served)];
      checks.setDone(this.id, 'opened', verdict?.needsServer, faults);
      return { isFruitful: served.network.isFruitful || hasLed || isDrawn, verdict };
    } catch (error) {
      if (!(error instanceof PageFault)) throw error;
      this.#run.reporter.log('warning', `${this.#item.url} ${error.message}, so it was not checked.`);
      checks.setDone(this.id, 'passed', undefined, [['hung', this.#item.url]]);
      return { isFruitful: false };
    }
  }

  async #judge(source: Buffer, served: Served, usual: Verdict | undefined): Promise<Verdict | undefined> {
    const { faces, copies } = this.#run.mirror;
    const face = faces.get(this.id)?.kind;
    if (face === 'drawn' || face === 'still') return { face, needsServer: true, isBuilt: face === 'drawn' };
    if (!makesFaces(this.#run) || copies.get(this.id)?.kind !== 'html') return undefined;
    // A route after "#" has no markup of its own.
    if (readAddress(this.#item.url).source !== this.#item.url)
      return { face: 'drawn', needsServer: true, isBuilt: true };
    if (served.leavesFor ?? served.isBlank) return undefined;
    const isBuilt = isDrawnByScripts(source, served);
    if (usual && usual.isBuilt === isBuilt) return usual;
    return { ...(await judgeFromDisk(this.#run, this.tabs, this.#item, source, served, this.signal)), isBuilt };
  }

  /** Returns false if the earlier drawing is the better one, and stays. */
  #draw(drawing: Buffer, source: Buffer, served: Served): boolean {
    const { mirror, reporter } = this.#run;
    const old = mirror.faces.get(this.id) && mirror.copies.get(this.id);
    try {
      if (old)
        protectGoodRendering(this.#run, this.#item, old, drawing, {
          ...served,
          failure: served.network.failure,
          doubt: served.network.doubt,
        });
    } catch (error) {
      if (!(error instanceof FetchFailure)) throw error;
      reporter.warn(`${this.#item.url} was not drawn anew: ${error.message}.`);
      return false;
    }
    saveDrawnFace(this.#run, this.context.admission, this.#recipe, this.#item, drawing, source);
    return true;
  }

  /** A start page whose script works out where to send the reader. */
  #followForward({ network, leavesFor }: Served): void {
    const { mirror, options } = this.#run;
    const url =
      leavesFor && options.fitScope && this.#item.visit.isStart ? parseWebUrl(withoutFragment(leavesFor)) : undefined;
    if (!url || url.href === this.#item.url) return;
    const need = { target: mirror.items.ensure(url.href).id, role: 'page', source: 'forward' } as const;
    network.asked.add(need.target);
    mirror.needs.add(this.id, need);
    admitNeed(this.context, this.#item, need);
  }

  /** The links and pictures that only its scripts put there. Returns whether any was new to the copy. */
  #followLinks(drawing: Buffer, { network, leavesFor }: Served): boolean {
    const { items, copies, needs } = this.#run.mirror;
    const item = this.#item;
    // Styles that a script adds may name hundreds of icons, of which the browser has loaded those in use.
    const markup = Buffer.from(drawing.toString().replace(/<style[\s>][^]*?<\/style>/g, ''));
    const scan = this.#recipe.prepare(this.#recipe.scan(markup, 'html', 'utf-8', item.url), 'html');
    const { targets } = targetsOf(this.#run, scan, { url: item.parsed });
    const known = new Set(copies.linksOf(this.id)?.targets.map(({ id }) => id));
    const marked = new Set(targets.flatMap(({ id, isMarked }) => (isMarked ? id : [])));
    let hasLed = false;
    for (const { id, role, notes } of targets) {
      const target = items.get(id);
      const isRoute = readAddress(target.url).source !== target.url;
      if (known.has(id) || marked.has(id) || network.asked.has(id) || isRoute || isNeedless(target.parsed, item.parsed))
        continue;
      // What a script has left unused in its markup, the page does not need.
      if (role !== 'page' && hasNote({ notes }, NOTE.guess)) continue;
      // Buttons that share a page name another address on each.
      const isOutside = role === 'page' && !this.#run.scope.hasServer(target.server);
      if (isOutside && target.url !== withoutFragment(leavesFor ?? '') && target.parsed.search) continue;
      const [need, wasMet] = [
        { target: id, role, source: hasNote({ notes }, NOTE.guess) ? 'rule' : 'part' } as const,
        target.visit !== undefined,
      ];
      network.asked.add(id);
      needs.add(this.id, need);
      admitNeed(this.context, item, need);
      hasLed ||=
        !wasMet && !target.saved && target.visit?.state === 'queued' && this.#run.scope.hasServer(target.server);
    }
    return hasLed;
  }
}
