// Follows links from one start address, level by level.
import type { ReferenceKind } from '../links/classic-links';
import { isFetchable, textOf, unescapeBytes, withoutLogin, type Address } from './addresses';
import { remove } from './disk';
import { readDocument } from './documents';
import type { Candidate, LinkRules } from './link-rules';
import { retrieve } from './retrieve';
import { isOverQuota, type Held, type WgetRun } from './run';

interface Stop {
  address: Address;
  kind: ReferenceKind;
  depth: number;
  referrer?: string;
}

export function discardIfTemporary(run: WgetRun, held: Held | undefined): void {
  if (!held?.isTemporary) return;
  remove(held.file);
  run.emit({ type: 'removed', file: textOf(held.file) });
}

export class Walk {
  readonly #seen = new Set<string>();
  #next: Stop[] = [];

  constructor(
    private readonly run: WgetRun,
    private readonly rules: LinkRules,
    private readonly start: Address,
  ) {}

  async go(): Promise<void> {
    this.#next.push({ address: this.start, kind: 'page', depth: 0 });
    this.#seen.add(unescapeBytes(this.start.url.href));
    while (this.#next.length > 0) {
      const level = this.#next;
      this.#next = [];
      for (const stop of level) {
        if (isOverQuota(this.run)) return;
        await this.#visit(stop);
      }
    }
  }

  async #visit(stop: Stop): Promise<void> {
    const { run } = this;
    const { address, kind, referrer } = stop;
    const earlier = run.held.get(address.url.href);
    const held = earlier && !earlier.isTemporary ? earlier : await retrieve(run, address, { referrer });
    if (held && !held.isErrorPage) {
      if (kind === 'style') held.syntax = 'css';
      const holdsLinks = held.syntax === 'css' || (held.syntax === 'html' && kind !== 'part');
      if (holdsLinks && (await this.#mayLeadOn(stop, held.url))) await this.#takeLinks(stop, held);
    }
    discardIfTemporary(run, held);
  }

  /** A redirect's target is saved wherever it is, but its links count only if it could have been linked to. */
  async #mayLeadOn({ address, depth }: Stop, url: URL): Promise<boolean> {
    const asked = [address.url, address.fallback, this.run.hsts?.upgraded(address.url)];
    if (asked.some((each) => each?.href === url.href)) return true;
    const candidate = { url, parent: address.url, depth };
    const why = await this.#judge(candidate);
    if (why && why !== 'folder' && why !== 'pattern') {
      this.run.emit({ type: 'rejected', ...candidate, why });
      return false;
    }
    this.#seen.add(unescapeBytes(url.href));
    return true;
  }

  async #takeLinks({ depth }: Stop, held: Held): Promise<void> {
    const { selection, common } = this.run.options;
    const wantsPartsOnly = depth >= selection.depth;
    // One level more than the parts themselves, for the parts of frames and style sheets.
    if (wantsPartsOnly && (!selection.takesParts || depth > selection.depth + 1)) return;
    const document = readDocument(this.run, held);
    if (!document || (document.nofollow && common.robots)) return;
    const parent = held.url;
    for (const { reference, address } of document.links) {
      const { kind } = reference;
      if (!address || !isFetchable(address.url) || kind === 'action' || kind === 'base') continue;
      if (wantsPartsOnly && kind === 'page') continue;
      const { url } = address;
      const why = await this.#judge({ url, parent, depth, reference });
      if (!why || why === 'robots') this.#seen.add(unescapeBytes(url.href));
      if (why) this.run.emit({ type: 'rejected', url, parent, why });
      else this.#next.push({ address, kind, depth: depth + 1, referrer: withoutLogin(parent).href });
    }
  }

  async #judge(candidate: Candidate) {
    return this.#seen.has(unescapeBytes(candidate.url.href)) ? 'seen' : this.rules.judge(candidate, this.start.url);
  }
}
