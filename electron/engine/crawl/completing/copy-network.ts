// The network of a page that is opened from the copy. What the copy lacks is fetched into it first, as any other item.
import { GOOD_OUTCOMES } from '../../../../shared/events';
import { LIMITS } from '../../base/limits';
import { serverOf } from '../../base/url-facts';
import type { PageAnswer, PageNetwork, PageRequest } from '../../browser/interception';
import type { Fault } from '../../mirror/catalog/checks';
import type { Item } from '../../mirror/catalog/items';
import type { Need } from '../../mirror/catalog/needs';
import { lookUp } from '../../replay/lookup';
import { isNeedless } from '../../rules/beacons';
import { withoutNoise } from '../../rules/traps';
import { roleOf } from '../in-browser/page-requests';
import { NOT_THE_PAGES } from '../in-browser/page-transfer';
import type { Visited } from '../run';
import { admitNeed } from './admit-needs';
import { answerOf, sentAnswer, type Completing } from './context';

/** These say what form an answer should have, and hold no secret. */
const STORED_HEADERS = /^(accept|origin|content-type|x-requested-with|hx-\w+|turbo-frame)$/;
const IDLE_HEADERS = /^(range|accept-language|priority|sentry-trace|baggage|trace(parent|state)|newrelic)$/;
const MOST_FAULTS = 10;
const NOTHING = Buffer.alloc(0);

export class CopyNetwork implements PageNetwork {
  /** The items that it asked for. */
  readonly asked = new Set<number>();
  /** The scripts and data among them that it got. */
  readonly got = new Map<number, 'script' | 'data'>();
  readonly faults: Fault[] = [];
  /** Something that it needs from the site itself failed. */
  failure: string | undefined;
  /** Something else that it needs did not come. */
  doubt: string | undefined;
  /** Whether the copy has gained by it. */
  isFruitful = false;
  #heldUp = 0;

  constructor(
    private readonly context: Completing,
    private readonly pageId: number,
    private readonly signal: AbortSignal,
  ) {}

  isHeldUp(): boolean {
    return this.#heldUp > 0;
  }

  async fetch(request: PageRequest): Promise<PageAnswer | undefined> {
    const { url, method, headers } = request;
    const page = this.context.run.mirror.items.get(this.pageId).parsed;
    if (isNeedless(url, page) || url.href.length > LIMITS.urlLength || this.#isOver) return undefined;
    if (method !== 'GET' && method !== 'HEAD' && method !== 'OPTIONS') {
      this.#noteFault('post', url.origin + url.pathname);
      return undefined;
    }
    const answer = method === 'OPTIONS' ? answerOf('text/plain', NOTHING, 204) : await this.#obtain(request);
    if (!answer || !headers.origin || !(await this.#mayShare(request))) return answer;
    const sharing = {
      'access-control-allow-origin': headers.origin,
      'access-control-allow-credentials': 'true',
      'access-control-allow-headers': headers['access-control-request-headers'],
    };
    return { ...answer, headers: { ...answer.headers, ...sharing } };
  }

  get #isOver(): boolean {
    return this.signal.aborted || this.context.isOver();
  }

  /** The copy keeps no CORS headers, so they are made up; but no stranger may read what was fetched in the user's name. */
  async #mayShare({ url, use, headers }: PageRequest): Promise<boolean> {
    const { scope, client } = this.context.run;
    const isOwn = (each: URL | null) => each !== null && scope.hasServer(serverOf(each));
    if (use !== 'data' && use !== 'image') return true;
    return (isOwn(url) && isOwn(URL.parse(headers.origin ?? ''))) || !(await client.sendsIdentityTo(url));
  }

  async #obtain(request: PageRequest): Promise<PageAnswer | undefined> {
    const { mirror, options } = this.context.run;
    const { items } = mirror;
    const { url, use, isPoll, method } = request;
    const address = options.keepParameters ? url.href : withoutNoise(url.href);
    const known = lookUp(mirror, url, { isPage: use === 'frame', likeness: 'same' })?.item;
    if (isPoll && !known?.visit) return undefined;
    const { id, saved: wasSaved } = known ?? items.ensure(address);
    // A second round, in case the first was some rule's guess that left no record.
    for (let round = 0; round < 2 && !this.#isOver; round++) {
      this.#ask(items.get(id), request);
      // A recording may be long, and the page does not depend on it.
      if (use === 'object') return undefined;
      await this.#untilSettled(id);
      if (items.get(id).visit) break;
    }
    const item = items.get(id);
    const answer = this.#isOver ? undefined : this.#answerFor(item, request);
    if (answer?.status === 200 && (use === 'script' || use === 'data')) this.got.set(item.twinOf ?? id, use);
    // Another server's pictures and long queries are mostly advertisements, of which there is no end.
    const counts = this.context.run.scope.hasServer(item.server) || (use !== 'image' && url.search.length < 100);
    this.isFruitful ||= counts && !wasSaved && item.saved && item.visit?.referrer === this.pageId;
    return answer && method === 'HEAD' ? { ...answer, body: NOTHING } : answer;
  }

  #ask(item: Item, request: PageRequest): void {
    const { mirror, scriptHeaders } = this.context.run;
    const own = Object.entries(request.headers).filter(
      ([name]) => request.use === 'data' && !NOT_THE_PAGES.test(name) && !IDLE_HEADERS.test(name),
    );
    const stored = own.filter(([name]) => STORED_HEADERS.test(name));
    const source = request.use !== 'data' ? 'part' : stored.length < own.length ? 'keyed' : 'data';
    const need: Need = { target: item.id, role: roleOf(request), source };
    if (stored.length > 0) need.headers = Object.fromEntries(stored);
    // A page that a script fetches ahead of a click is the crawl's to take or leave.
    if (item.visit?.role === 'page') return;
    this.asked.add(item.id);
    mirror.needs.add(this.pageId, need);
    if (item.visit) return;
    if (source === 'keyed') scriptHeaders.set(item.id, Object.fromEntries(own));
    admitNeed(this.context, mirror.items.get(this.pageId) as Visited, { ...need, headers: Object.fromEntries(own) });
  }

  /** The page's clock stands still meanwhile. */
  async #untilSettled(id: number): Promise<void> {
    const item = this.context.run.mirror.items.get(id);
    if (item.visit?.state !== 'queued') return;
    this.#heldUp++;
    await this.context.settled(item);
    this.#heldUp--;
  }

  #answerFor(item: Item, { use }: PageRequest): PageAnswer | undefined {
    const { run } = this.context;
    const { state = 'left-out', status, detail, role } = item.visit ?? {};
    const isOwn = run.scope.hasServer(item.server);
    if (state === 'redirected' && item.leadsTo !== null)
      return { ...answerOf('text/plain', NOTHING, 302), headers: { location: run.mirror.items.get(item.leadsTo).url } };
    // The site's good file stands in for one that failed, as it does for a reader.
    const answer = GOOD_OUTCOMES.includes(state) || (isOwn && state !== 'left-out') ? sentAnswer(run, item) : undefined;
    if (answer ?? (role === 'page' || !['data', 'script', 'style'].includes(use))) return answer;
    this[isOwn && state === 'failed' ? 'failure' : 'doubt'] ??= `${item.url} failed: ${detail ?? state}`;
    // The live page does without what its server does not have.
    if (status !== 404 && use !== 'style') this.#noteFault('lacks', item.url);
    return status ? answerOf('text/plain', NOTHING, status) : undefined;
  }

  #noteFault(...fault: Fault): void {
    if (this.faults.length < MOST_FAULTS) this.faults.push(fault);
  }
}
