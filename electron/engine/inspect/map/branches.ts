// Splits the sorted entries into branches, one level at a time and only when asked.
import { LAST, QUERY, addressOf, placeOf, type Entry } from './entries';
import { talkFamilyOf } from './talk-pages';

/** From the first entry to one past the last. */
export type Span = [from: number, to: number];

export interface Branch {
  /** What the keys of its entries begin with. Those of a `page` have nothing but a query after it. */
  prefix: string;
  kind: 'server' | 'folder' | 'namespace' | 'query' | 'page' | 'talk' | 'others';
  name: string;
  spans: Span[];
  /** Of a group, which no one prefix covers. */
  members?: Branch[];
  /** Of talk pages. */
  wildcards?: string[];
}

/** "Talk:Tea" is in a namespace, and "Tea:_a_history" and "10:30" are not. */
const NAMESPACE = /^\p{L}[^:/&=]{0,39}:(?=[^_ /:])/u;
/** A wiki's page is named by one of these, so they need no level of their own. */
const PAGE_PARAMETER = /^(title|id)=/;

export const keyOf = ({ kind, prefix, wildcards }: Branch): string =>
  `${kind} ${addressOf(prefix)}${wildcards?.[0] ?? ''}`;
export const sizeOf = ({ spans }: Branch): number => spans.reduce((sum, [from, to]) => sum + to - from, 0);

/** A literal star or line break would not stay one in a rule. */
const literal = (prefix: string) => addressOf(prefix).replace(/[*\p{Cc}\u2028\u2029]/gu, '?');

/** The patterns that cover the branch, with what is yet to be found in it. */
export function patternsOf({ kind, prefix, wildcards = [] }: Branch): string[] {
  if (kind === 'talk') return wildcards.map((name) => `${literal(prefix)}${name}:*`);
  if (kind === 'page') return [literal(prefix).replace(/[\s/]$/, '?')];
  return kind === 'others' ? [] : [literal(prefix) + (prefix.endsWith('/') ? '' : '*')];
}

export class Branches {
  /** Where each child of a branch begins. A list of a million branches would be too heavy to keep. */
  readonly #starts = new Map<string, Uint32Array>();

  constructor(private readonly entries: Entry[]) {}

  servers(): Branch[] {
    const servers: Branch[] = [];
    for (let at = 0; at < this.entries.length;) {
      const key = this.#key(at);
      const prefix = key.slice(0, key.indexOf('/', 8) + 1);
      const spans: Span[] = [[at, (at = this.#endOf(prefix + LAST, at, this.entries.length))]];
      servers.push({ prefix, kind: 'server', name: prefix.replace(/^https?:\/\/|\/$/g, ''), spans });
    }
    return servers;
  }

  /** The entry that the branch itself stands for, such as a folder's front page. */
  ownEntry({ kind, prefix, spans: [span] }: Branch): Entry | undefined {
    const entry = span && this.entries[span[0]];
    return entry && (entry.key === prefix || (kind === 'page' && span[1] - span[0] === 1)) ? entry : undefined;
  }

  hasChildren(branch: Branch): boolean {
    return (
      sizeOf(branch) > (this.ownEntry(branch) ? 1 : 0) && !(branch.kind === 'page' && branch.prefix.includes(QUERY))
    );
  }

  /** Each child's entries begin at one of these and end at the next. */
  boundsOf(branch: Branch): Uint32Array {
    let bounds = this.#starts.get(keyOf(branch));
    if (bounds) return bounds;
    const [from = 0, to = 0] = branch.spans[0] ?? [];
    const found: number[] = [];
    let at = from;
    while (at < to && this.#key(at) === branch.prefix) at++;
    for (; at < to; at = this.childAt(branch, at).spans[0]?.[1] ?? to) found.push(at);
    this.#starts.set(keyOf(branch), (bounds = Uint32Array.from([...found, to])));
    return bounds;
  }

  childAt({ prefix: above, spans: [span] }: Branch, from: number): Branch {
    const key = this.#key(from);
    const [kind, start, end] = splitAfter(key, above.length);
    const prefix = key.slice(0, end);
    const to = this.#endOf(prefix + (kind === 'page' ? '\x02' : LAST), from, span?.[1] ?? 0);
    return { prefix, kind, name: addressOf(key.slice(start, end)), spans: [[from, to]] };
  }

  #key(at: number): string {
    return this.entries[at]?.key ?? '';
  }

  /** The first entry after `from` that does not sort before `limit`. */
  #endOf(limit: string, from: number, to: number): number {
    // Most branches are one page.
    const next = from + 1;
    return next >= to || this.#key(next) >= limit ? next : placeOf(this.entries, limit, next, to);
  }
}

/** The kind of the next step in a key, and where its name starts and ends. */
function splitAfter(key: string, done: number): [Branch['kind'], start: number, end: number] {
  const queryAt = key.indexOf(QUERY);
  const isInQuery = queryAt >= 0 && queryAt <= done;
  let start = done;
  if (queryAt === done) {
    const named = PAGE_PARAMETER.exec(key.slice(done + 1))?.[0];
    const parameter = /^[^=&]*=/.exec(key.slice(done + 1))?.[0];
    if (!named) return parameter ? ['query', done, done + 1 + parameter.length] : ['page', done, key.length];
    start += 1 + named.length;
  }
  const end = isInQuery || queryAt < 0 ? key.length : queryAt;
  const rest = key.slice(start, end);
  const namespace = rest.includes(':') && NAMESPACE.exec(rest)?.[0];
  if (namespace) return ['namespace', start, start + namespace.length];
  const slash = isInQuery ? -1 : rest.indexOf('/');
  return slash >= 0 ? ['folder', start, start + slash + 1] : ['page', start, end];
}

/** Puts the namespaces of talk pages among these into one branch. */
export function withTalkPages(children: Branch[]): Branch[] {
  const groups = new Map<string[], Required<Branch>>();
  return children.flatMap((child) => {
    const wildcards = child.kind === 'namespace' ? talkFamilyOf(child.name) : undefined;
    if (!wildcards) return child;
    const known = groups.get(wildcards);
    const prefix = child.prefix.slice(0, -child.name.length);
    const group = known ?? { prefix, kind: 'talk', name: 'Talk pages', spans: [], members: [], wildcards };
    groups.set(wildcards, group);
    group.spans.push(...child.spans);
    group.members.push(child);
    return known ? [] : group;
  });
}
