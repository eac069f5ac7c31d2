// The rows of the branches that are open, and the branches that take the most space.
import { ROWS_A_STEP, type BranchRow, type OpenBranches, type SpaceTile } from '../../../../shared/site-map';
import { keyOf, type Branch } from './branches';
import { MARK, addressOf } from './entries';
import type { SiteTree, Tally } from './site-tree';
import { VERDICT } from './verdicts';

const MOST_ROWS = 5000;
/** A branch gets a tile of its own from this share of the whole. */
const TILE_SHARE = 0.08;
const DEEPEST = 40;

function stateOf({ verdicts, reason }: Tally): Pick<BranchRow, 'tick' | 'why' | 'isFixed'> {
  const [taken = 0, starts = 0, excluded = 0, beyond = 0, barred = 0] = verdicts;
  if (taken > 0) return { tick: excluded + beyond > 0 ? 'some' : 'all' };
  if (starts > 0 && excluded + beyond > 0) return { tick: 'some' };
  if (excluded + beyond > 0) return { tick: 'none', why: excluded > 0 ? 'pattern' : reason };
  if (starts > 0) return { tick: 'all', why: 'start', isFixed: true };
  return { tick: 'none', why: barred > 0 ? reason : 'unlinked', isFixed: true };
}

export function rowsOf(tree: SiteTree, verdicts: Uint8Array, open: OpenBranches): { row: BranchRow; branch: Branch }[] {
  const rows: { row: BranchRow; branch: Branch }[] = [];
  function add(siblings: Branch[], count: number, level: number): void {
    for (const [index, branch] of siblings.entries()) {
      // The top levels always have room.
      if (rows.length >= MOST_ROWS && level > 2) return;
      const [key, tally] = [keyOf(branch), tree.tally(branch, verdicts)];
      const { pages, takenPages, files, bytes, lacking, failed, isGuess } = tally;
      const hasChildren = branch.members !== undefined || tree.branches.hasChildren(branch);
      const leadsToStart = (tally.verdicts[VERDICT.start] ?? 0) > 0 && rows.length < 2 * ROWS_A_STEP;
      const isOpenAtFirst = branch.kind !== 'others' && level < DEEPEST && (leadsToStart || (count === 1 && level > 2));
      const limit = hasChildren ? (open[key] ?? (isOpenAtFirst ? ROWS_A_STEP : 0)) : 0;
      const below = limit > 0 ? tree.childrenOf(branch, limit) : { children: [], count: 0 };
      const row: BranchRow = {
        ...{ key, kind: branch.kind, name: branch.name, address: addressOf(branch.prefix), title: '' },
        ...{ level, position: index + 1, siblings: count, hasChildren, limit },
        ...{ pages, takenPages, files, bytes, lacking, failed, isGuess, ...stateOf(tally) },
        unlisted: below.count - below.children.length,
      };
      rows.push({ row, branch });
      add(below.children, below.count, level + 1);
    }
  }
  add(tree.roots, tree.roots.length, 1);
  return rows;
}

/** Each byte is in one tile: that of the deepest branch which is large enough. The largest comes first. */
export function tilesOf(tree: SiteTree, verdicts: Uint8Array): SpaceTile[] {
  const least = Math.max(1, TILE_SHARE * tree.roots.reduce((sum, root) => sum + tree.tally(root, verdicts).bytes, 0));
  const tiles: SpaceTile[] = [];
  /** Returns the bytes that it has put into tiles. */
  function visit(branch: Branch, above: string[]): number {
    const isRoot = above.length === 0;
    if (!isRoot && tree.bytesOf(branch) < least) return 0;
    const path = [...above, keyOf(branch)];
    const tally = tree.tally(branch, verdicts);
    const isSplit = path.length < DEEPEST && (branch.members !== undefined || tree.branches.hasChildren(branch));
    const children = isSplit ? tree.childrenOf(branch, ROWS_A_STEP).children : [];
    const shown = children.reduce((sum, child) => sum + visit(child, path), 0);
    if (tally.bytes - shown < (isRoot ? 1 : least)) return shown;
    const isOwn = tree.roots.some((root) => keyOf(root) === path[0] && root.kind === 'server');
    const address = addressOf(branch.prefix).replace(isOwn ? /^https?:\/\/[^/]*\// : /^https?:\/\//, '');
    // A long query would push the name out of view.
    const short = address.replace(/(\?.{16}).{8,}/, '$1…');
    const name = ['server', 'talk', 'others'].includes(branch.kind) ? branch.name : short;
    tiles.push({
      path,
      name,
      bytes: tally.bytes - shown,
      isRest: shown > 0,
      isLeftOut: stateOf(tally).tick === 'none',
    });
    return tally.bytes;
  }
  for (const root of tree.roots) visit(root, []);
  return tiles.sort((a, b) => b.bytes - a.bytes);
}

/** The saved entries that the rules leave out. */
export const untickedIn = ({ entries }: SiteTree, verdicts: Uint8Array): SiteTree['entries'] =>
  entries.filter(
    (entry, at) => (verdicts[at] === VERDICT.excluded || verdicts[at] === VERDICT.beyond) && entry.marks & MARK.saved,
  );
