// One reading of a site as a tree, which answers what a branch holds under any rules.
import type { Options } from '../../../../shared/options/schema';
import type { Reason } from '../../../../shared/reasons';
import { Branches, keyOf, sizeOf, withTalkPages, type Branch } from './branches';
import { MARK, byKey, type Entry } from './entries';
import { Reach } from './reach';
import { VERDICT, Verdicts } from './verdicts';

export interface Tally {
  /** How many entries have each verdict. */
  verdicts: number[];
  pages: number;
  takenPages: number;
  files: number;
  bytes: number;
  /** Taken, and not had yet. */
  lacking: number;
  failed: number;
  isGuess: boolean;
  /** Why the first entry that is beyond reach or barred is so. */
  reason?: Reason;
}

/** A child with this share of its parent is listed however many others there are. */
const LARGE_SHARE = 0.02;

function endOfRun(verdicts: Uint8Array, marks: Uint16Array, from: number, to: number): number {
  let end = from + 1;
  while (end < to && verdicts[end] === verdicts[from] && marks[end] === marks[from]) end++;
  return end;
}

export class SiteTree {
  readonly branches: Branches;
  readonly verdicts: Verdicts;
  readonly roots: Branch[];
  /** The bytes and the pages of all entries before each. */
  readonly #bytesBefore: Float64Array;
  readonly #pagesBefore: Uint32Array;
  readonly #tallies = new WeakMap<Uint8Array, Map<string, Tally>>();
  readonly #children = new Map<string, { children: Branch[]; count: number }>();

  constructor(
    readonly entries: Entry[],
    options: Options,
    patterns: string[],
    isWhole = false,
  ) {
    entries.sort(byKey);
    const reach = new Reach(entries, options, patterns);
    this.verdicts = new Verdicts(entries, reach, isWhole);
    this.branches = new Branches(entries);
    const before = (this.#bytesBefore = new Float64Array(entries.length + 1));
    entries.forEach(({ bytes }, at) => (before[at + 1] = (before[at] ?? 0) + bytes));
    const pages = (this.#pagesBefore = new Uint32Array(entries.length + 1));
    this.verdicts.marks.forEach((marks, at) => (pages[at + 1] = (pages[at] ?? 0) + (marks & MARK.page ? 1 : 0)));
    const servers = this.branches.servers();
    const names = new Set<string>();
    // http sorts first, and is the one that is told apart.
    for (const server of servers.toReversed()) {
      if (names.has(server.name)) server.name = server.prefix.slice(0, -1);
      names.add(server.name);
    }
    const own = new Set(servers.filter(({ spans: [span] }) => reach.isOwnServer(entries[span?.[0] ?? 0]?.url ?? '')));
    const members = servers.filter((server) => !own.has(server));
    members.sort((a, b) => this.bytesOf(b) - this.bytesOf(a) || sizeOf(b) - sizeOf(a));
    const spans = members.flatMap((server) => server.spans);
    const others: Branch = { prefix: '', kind: 'others', name: 'Other servers', spans, members };
    this.roots = [...own, ...(members.length > 0 ? [others] : [])];
  }

  bytesOf({ spans }: Branch): number {
    return spans.reduce((sum, [from, to]) => sum + this.#bytesIn(from, to), 0);
  }

  /** About `limit` of the `count` children: sections before single pages, and the large ones in any case. */
  childrenOf(branch: Branch, limit: number): { children: Branch[]; count: number } {
    const { members } = branch;
    if (members) return { children: members.slice(0, limit), count: members.length };
    const key = `${limit} ${keyOf(branch)}`;
    let found = this.#children.get(key);
    if (!found) this.#children.set(key, (found = this.#choose(branch, limit)));
    return found;
  }

  tally(branch: Branch, verdicts: Uint8Array): Tally {
    const known = this.#tallies.get(verdicts) ?? new Map<string, Tally>();
    const tally = known.get(keyOf(branch)) ?? this.#count(branch, verdicts);
    this.#tallies.set(verdicts, known.set(keyOf(branch), tally));
    return tally;
  }

  #count({ spans }: Branch, verdicts: Uint8Array): Tally {
    const counts = Object.values(VERDICT).map(() => 0);
    const tally: Tally = {
      verdicts: counts,
      pages: 0,
      takenPages: 0,
      files: 0,
      bytes: 0,
      lacking: 0,
      failed: 0,
      isGuess: false,
    };
    const { marks: allMarks } = this.verdicts;
    for (const [from, to] of spans) {
      // Neighbours are mostly alike, and are counted together.
      for (let at = from, end; at < to; at = end) {
        const verdict = verdicts[at] ?? 0;
        const marks = allMarks[at] ?? 0;
        end = endOfRun(verdicts, allMarks, at, to);
        const count = end - at;
        counts[verdict] = (counts[verdict] ?? 0) + count;
        if (verdict === VERDICT.beyond || verdict === VERDICT.barred) tally.reason ??= this.verdicts.reasonAt(at);
        if (marks & MARK.twin) continue;
        const isTaken = verdict === VERDICT.taken || verdict === VERDICT.start;
        tally[marks & MARK.page ? 'pages' : 'files'] += count;
        if (isTaken && marks & MARK.page) tally.takenPages += count;
        if (isTaken && !(marks & MARK.had)) tally[marks & MARK.failed ? 'failed' : 'lacking'] += count;
        if (!isTaken && !(marks & MARK.saved)) continue;
        tally.bytes += this.#bytesIn(at, end);
        if (marks & MARK.guessed) tally.isGuess = true;
      }
    }
    return tally;
  }

  #bytesIn(from: number, to: number): number {
    return (this.#bytesBefore[to] ?? 0) - (this.#bytesBefore[from] ?? 0);
  }

  #choose(branch: Branch, limit: number): { children: Branch[]; count: number } {
    const bounds = this.branches.boundsOf(branch);
    const [largeBytes, largeSize] = [LARGE_SHARE * this.bytesOf(branch), Math.max(2, LARGE_SHARE * sizeOf(branch))];
    const [always, sections, singles]: [number[], number[], number[]] = [[], [], []];
    for (let index = 1; index < bounds.length; index++) {
      const from = bounds[index - 1] ?? 0;
      const to = bounds[index] ?? 0;
      const first = this.entries[from];
      const isLarge = to - from >= largeSize || this.#bytesIn(from, to) > largeBytes;
      const hasColon = first?.key.includes(':', branch.prefix.length) ?? false;
      const isNamespace =
        hasColon && always.length < 4 * limit && this.branches.childAt(branch, from).kind === 'namespace';
      if (isLarge || isNamespace || ((first?.marks ?? 0) & MARK.start && always.length < limit)) always.push(from);
      else if (to - from > 1 && sections.length < limit) sections.push(from);
      else if (singles.length < limit) singles.push(from);
    }
    const chosen = [...always, ...[...sections, ...singles].slice(0, Math.max(0, limit - always.length))];
    const children = withTalkPages(chosen.sort((a, b) => a - b).map((from) => this.branches.childAt(branch, from)));
    const count = bounds.length - 1 - chosen.length + children.length;
    // What people read comes before what pages are made of.
    const rankOf = (child: Branch) => {
      const hasPages = child.spans.some(([from, to]) => this.#pagesBefore[to] !== this.#pagesBefore[from]);
      return child.kind === 'talk' ? 0 : (hasPages ? 1 : 3) + Number(!this.branches.hasChildren(child));
    };
    const byName = new Intl.Collator('en', { numeric: true }).compare;
    return { children: children.sort((a, b) => rankOf(a) - rankOf(b) || byName(a.name, b.name)), count };
  }
}
