import type { Outcome } from '../../../../shared/events';
import type { Reason } from '../../../../shared/reasons';
import type { Role } from '../../base/role';
import { serverOf } from '../../base/url-facts';

export interface Visit {
  state: Outcome | 'queued';
  role: Role;
  level: number;
  /** A start URL, or where one redirects to. */
  isStart: boolean;
  /** The redirects that led to it. */
  hops: number;
  referrer: number | null;
  /** Bits of `NOTE`, from the link that led to it. They are stored only while it is queued. */
  notes?: number;
  status?: number | null;
  reason?: Reason | null;
  detail?: string | null;
}

/** Where links to an item lead. */
export interface Place {
  file: string | null;
  /** False while `file` is only a guess. */
  saved: boolean;
  /** The item whose file this one shares, because both had the same content and wanted the same name. */
  twinOf: number | null;
  /** The item that it redirects to. */
  leadsTo: number | null;
  fragment: string | null;
}

export class Item implements Place {
  file: string | null = null;
  saved = false;
  twinOf: number | null = null;
  leadsTo: number | null = null;
  fragment: string | null = null;
  /** Undefined until the current run meets it. */
  visit: Visit | undefined;
  /** No written page links to it yet, so a name can be guessed for it at no cost. */
  isUnlinked = false;
  /** In the frontier's memory or under way, and so never dropped from the cache. */
  isHeld = false;
  /** First met in this run, so the catalog has no earlier download of it. */
  isNew = false;
  /** The clock's reading when links to it last moved, until the catalog has been told. */
  movedAt: number | null = null;
  #parsed: URL | undefined;
  #server: string | undefined;

  constructor(
    readonly id: number,
    readonly url: string,
  ) {}

  get parsed(): URL {
    return (this.#parsed ??= new URL(this.url));
  }

  get server(): string {
    return (this.#server ??= serverOf(this.parsed));
  }
}
