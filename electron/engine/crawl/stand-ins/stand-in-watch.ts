// Keeps a page with status 200 that is not the site from replacing good ones. The first such answer looks like any
// change, so a page that has lost much waits in memory until the other pages have shown what it is.
import { showsDocument } from '../../base/role';
import { serverOf } from '../../base/url-facts';
import { statedType } from '../../links/media-type';
import type { Item } from '../../mirror/catalog/items';
import type { Answer } from '../../net/transfer/exchange';
import { gistOf, type Gist } from '../../rules/stand-ins/gist';
import { CHALLENGE_TITLE, noticeOf } from '../../rules/stand-ins/notices';
import { LOST_SHARE, changeOf, haveMerged, isLike, type Change } from '../../rules/stand-ins/sameness';
import { PROBED_BYTES, answerText } from '../fetching/answer-text';
import { downloadOf, type Download } from '../fetching/download';
import type { Server } from '../pacing/server';
import type { Admission } from '../queue/admission';
import type { Run, Visited } from '../run';
import { isHarmless } from '../saving/stored-links';
import { formerPage, redirectedTo, savedPagesBehind } from './former-page';
import { LEAST_PAGES_LOST, hasLostItsWay, linksOf, selfEvidentKind } from './lone-page';
import { Losses } from './losses';
import { lookAgain } from './second-look';

interface Suspect {
  item: Visited;
  download: Download;
  change: Change;
  former: Item;
  /** It waits no longer, and is saved unless it has turned out to be a stand-in. */
  isDue: boolean;
}

/** With this many waiting that are all different, the site has really changed. */
const MOST_WAITING = { pages: 64, bytes: 16 * 1024 * 1024 };
const MOST_KNOWN = 20;
const SECOND_LOOKS = 2;
/** After each so many stand-ins, the start page is asked whether it is worth going on. */
const CHECK_EVERY = 20;
const NOTICE_TYPES = /html|^text\/plain$|json|^$/;
const NOTICE_BYTES = 4096;

export class StandInWatch {
  readonly losses: Losses;
  /** The longest waiting first. */
  readonly #suspects = new Map<number, Suspect>();
  readonly #known: Change[] = [];
  #checkedAt = 0;

  constructor(
    private readonly run: Run,
    private readonly admission: Admission,
  ) {
    this.losses = new Losses(run);
  }

  has({ id }: Item): boolean {
    return this.#suspects.has(id);
  }

  isDue({ id }: Item): boolean {
    return this.#suspects.get(id)?.isDue !== false;
  }

  forget({ id }: Item): void {
    this.#suspects.delete(id);
  }

  /** The answer of a page that has waited, which is then screened once more. */
  recall({ id }: Item): Download | undefined {
    return this.#suspects.get(id)?.download;
  }

  /** Returns whether the answer may be saved now, and throws if it is a stand-in. */
  admits(item: Visited, download: Download): boolean {
    const hasWaited = this.#suspects.delete(item.id);
    if (!this.#isWorthReading(item, download)) return true;
    const source = download.body.bytes().toString('latin1');
    const [gist, former] = [gistOf(source), formerPage(this.run, item)];
    const change = changeOf(gist, item.parsed, former?.gist);
    const answer = { item, source, gist, change, former };
    const kind = selfEvidentKind(this.run, answer) ?? (this.#isKnown(change) ? 'same' : undefined);
    if (kind) throw this.losses.add(item, kind, { hasCopy: item.saved || former !== undefined, words: change.gained });
    if (hasWaited && hasLostItsWay(this.run, answer)) this.run.doubtfulHub ??= item.url;
    if (hasWaited || !former || !change.isSuspect) return true;

    const copy = downloadOf(this.run, item, Buffer.from(source, 'latin1'), download.headers);
    const suspect = { item, download: { ...download, body: copy.body }, change, former: former.item, isDue: false };
    const others = this.#othersThan(change);
    this.#suspects.set(item.id, suspect);
    if (haveMerged(change, others)) this.#learn(change);
    else this.#followSharedLinks(suspect, gist);
    this.#limitWaiting();
    return false;
  }

  /** Throws if a start page's refusal is a check for robots. */
  async screenRefusal(item: Visited, answer: Answer): Promise<void> {
    if (!item.visit.isStart || ![202, 403, 405, 429, 503].includes(answer.status)) return;
    const source = await answerText(answer, item.parsed).catch(() => '');
    if (answer.headers['cf-mitigated'] === 'challenge' || noticeOf(source, gistOf(source)) === 'challenge')
      throw this.losses.add(item, 'challenge', { hasCopy: item.saved, status: answer.status });
  }

  /** When nothing else is left to fetch: asks for pages that only the waiting ones had led to, and ends the wait. */
  async conclude(serverFor: (key: string) => Server): Promise<void> {
    const waiting = [...this.#suspects.values()];
    // After a Stop the last ones have had nothing to be compared with, and are left for the next run.
    for (const suspect of this.run.signal.aborted ? waiting.slice(0, -SECOND_LOOKS) : waiting) {
      const server = serverFor(suspect.item.server);
      if (server.refusal !== undefined) continue;
      const isOpen = !suspect.isDue && !this.run.signal.aborted;
      if (isOpen && (await this.#isShared(suspect, server))) this.#learn(suspect.change);
      if (isOpen && this.run.signal.aborted) return;
      suspect.isDue = true;
    }
  }

  /** Gives up on a server whose start page has turned into a stand-in too, as all others then will. */
  async checkServer(server: Server): Promise<void> {
    if (this.losses.count < this.#checkedAt + CHECK_EVERY) return;
    this.#checkedAt = this.losses.count;
    const { client, mirror } = this.run;
    const named = client.trust.starts.find((url) => serverOf(url) === server.key);
    const first = named && mirror.items.find(named.origin + named.pathname + named.search);
    const start = first && mirror.items.chain(first).at(-1);
    if (!start) return;
    const { change, notice } =
      start.visit?.reason === 'stand-in'
        ? { notice: 'error', change: undefined }
        : await lookAgain(this.run, server, start);
    if (notice ?? (change && this.#isKnown(change))) server.refusal = `${server.key} sends stand-in pages`;
  }

  #isWorthReading(item: Visited, { body, headers, truncated }: Download): boolean {
    const { options, mirror } = this.run;
    const { role, isStart, hops } = item.visit;
    if (options.acceptChanges || truncated || body.size > PROBED_BYTES) return false;
    const { type } = statedType(headers['content-type']);
    if (!NOTICE_TYPES.test(type)) return false;
    const old = item.saved ? mirror.copies.get(item.id) : undefined;
    if (old)
      return (
        old.checksum !== body.checksum &&
        (old.type.includes('html') || (type !== old.type && body.size <= NOTICE_BYTES))
      );
    if (!showsDocument(role)) return false;
    return isStart || hops > 0 || this.losses.count > 0 || CHALLENGE_TITLE.test(body.head.toString('latin1'));
  }

  #isKnown(change: Change): boolean {
    return this.#known.some((known) => isLike(known, change));
  }

  #othersThan(change: Change): Change[] {
    return [...this.#suspects.values()].map((each) => each.change).filter((each) => each !== change);
  }

  #learn(change: Change): void {
    if (this.#known.unshift(change) > MOST_KNOWN) this.#known.pop();
    for (const suspect of this.#suspects.values()) suspect.isDue ||= this.#isKnown(suspect.change);
  }

  /** Those that both versions have will be followed whichever is kept. */
  #followSharedLinks({ item, former }: Suspect, gist: Gist): void {
    const kept = new Set(linksOf(gist, item).map(({ href }) => href));
    const shared = savedPagesBehind(this.run, former).filter(({ url }) => kept.has(url));
    const targets = shared.map(({ id }) => ({ id, role: 'page', isMarked: false }) as const);
    this.admission.expand(item, { kind: 'html', flags: this.run.mirror.copies.get(former.id)?.flags ?? 0, targets });
  }

  #limitWaiting(): void {
    const waiting = [...this.#suspects.values()].filter(({ isDue }) => !isDue);
    const bytes = waiting.reduce((sum, { download }) => sum + download.body.size, 0);
    if (waiting[0] && (waiting.length > MOST_WAITING.pages || bytes > MOST_WAITING.bytes)) waiting[0].isDue = true;
  }

  /** Whether other pages, which differed from it, now show the same or are sent to it for the time being. */
  async #isShared({ item, change, former }: Suspect, server: Server): Promise<boolean> {
    const { run } = this;
    const others = this.#othersThan(change);
    const isDetour = !item.saved && change.keptShare < LOST_SHARE;
    const isTemporary = ({ visit }: Item) => visit?.status !== 301 && visit?.status !== 308;
    let detours = isDetour ? redirectedTo(run, item).filter(isTemporary).length : 0;
    const unvisited = savedPagesBehind(run, former).filter(
      (each) => !each.visit && this.admission.wouldFollow(item, each),
    );
    for (const page of unvisited.slice(0, SECOND_LOOKS).filter((each) => isHarmless(run, each))) {
      const look = await lookAgain(run, server, page);
      if (look.change?.isSuspect) others.push(look.change);
      else if (isDetour && look.detour === item.url) detours++;
    }
    return haveMerged(change, others) || detours >= LEAST_PAGES_LOST;
  }
}
