// The lines of the tree: main's rows, with what the user has just done to them, and a last line where a branch has more.
import type { BranchRow, OpenBranches } from '../../shared/site-map';

export interface Line {
  key: string;
  level: number;
  /** For a line that offers more, the branch that has them. */
  row: BranchRow;
  isMore: boolean;
  /** It has been opened, and its children are on their way. */
  isLoading: boolean;
}

export function linesOf(rows: BranchRow[], open: OpenBranches, pending: { key: string; isTicked: boolean }[]): Line[] {
  const lines: Line[] = [];
  const above: { row: BranchRow; wish: number }[] = [];
  const climbTo = (level: number) => {
    for (const { row } of above.splice(level - 1).reverse()) {
      if (row.limit > 0 && row.unlisted > 0)
        lines.push({ key: `more ${row.key}`, level: row.level + 1, row, isMore: true, isLoading: false });
    }
  };
  for (const given of rows) {
    const { key, level, hasChildren } = given;
    if (above.some(({ row }) => row.level < level && row.limit === 0)) continue;
    climbTo(level);
    const own = pending.findLastIndex((each) => each.key === key);
    const wish = Math.max(above.at(-1)?.wish ?? -1, own);
    const wanted = given.isFixed ? undefined : pending[wish];
    const limit = hasChildren ? (open[key] ?? given.limit) : 0;
    const row: BranchRow = {
      ...given,
      limit,
      ...(wanted && { tick: wanted.isTicked ? 'all' : 'none', why: undefined }),
    };
    lines.push({ key, level, row, isMore: false, isLoading: limit > given.limit });
    above.push({ row, wish });
  }
  climbTo(1);
  return lines;
}
