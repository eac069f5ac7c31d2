// What takes the space: a treemap, and the same as a list.
import type { SpaceTile } from '../../shared/site-map';
import { formatBytes, printable } from '../../shared/text';
import { reveal } from './map-state';
import { TREE_ID } from './map-tree';

/** In percent of the picture. */
type Box = Record<'left' | 'top' | 'width' | 'height', number>;

/** Its width over its height. */
const SHAPE = 1.6;
const COLOURS = 8;

const total = (tiles: SpaceTile[]) => tiles.reduce((sum, { bytes }) => sum + bytes, 0);

/** Halves the bytes and the longer side by turns. */
function boxesOf(tiles: SpaceTile[], box: Box): Box[] {
  if (tiles.length <= 1) return tiles.map(() => box);
  let cut = 1;
  while (cut < tiles.length - 1 && total(tiles.slice(0, cut + 1)) <= total(tiles) / 2) cut++;
  const [side, edge] = box.width * SHAPE >= box.height ? (['width', 'left'] as const) : (['height', 'top'] as const);
  const first = (box[side] * total(tiles.slice(0, cut))) / total(tiles);
  return [
    ...boxesOf(tiles.slice(0, cut), { ...box, [side]: first }),
    ...boxesOf(tiles.slice(cut), { ...box, [side]: box[side] - first, [edge]: box[edge] + first }),
  ];
}

const labelOf = ({ name, isRest }: SpaceTile) => (isRest ? `Rest of ${printable(name)}` : printable(name));
const classOf = ({ isLeftOut }: SpaceTile, index: number) => (isLeftOut ? 'left-out' : `colour-${index % COLOURS}`);

function show({ path }: SpaceTile): void {
  reveal(path);
  document.getElementById(TREE_ID)?.focus();
}

export function SpacePicture({ tiles, isGuess }: { tiles: SpaceTile[]; isGuess: boolean }) {
  const bytes = total(tiles);
  const boxes = boxesOf(tiles, { left: 0, top: 0, width: 100, height: 100 });
  const shareOf = (tile: SpaceTile) => `${Math.round((100 * tile.bytes) / bytes)}%`;
  const heading = isGuess ? 'What would take the space' : 'What takes the space';
  return (
    <section className="map-space" aria-label={heading}>
      <h2>{heading}</h2>
      <div className="treemap" aria-hidden style={{ aspectRatio: SHAPE }}>
        {tiles.map((tile, index) => (
          <div
            key={tile.path.at(-1)}
            className={classOf(tile, index)}
            style={Object.fromEntries(Object.entries(boxes[index] ?? {}).map(([name, value]) => [name, `${value}%`]))}
            title={`${labelOf(tile)}: ${formatBytes(tile.bytes)}`}
            onClick={() => show(tile)}
          >
            {tile.bytes >= bytes / 20 && shareOf(tile)}
          </div>
        ))}
      </div>
      <ul role="list">
        {tiles.map((tile, index) => (
          <li key={tile.path.at(-1)}>
            <button
              type="button"
              className="quiet"
              title={`Show ${labelOf(tile)} in the tree`}
              onClick={() => show(tile)}
            >
              <span className={`swatch ${classOf(tile, index)}`} />
              <span className="one-line grow keep-end">
                <bdi>{labelOf(tile)}</bdi>
              </span>
              <span className="muted">{formatBytes(tile.bytes)}</span>
              <span className="unseen">
                {shareOf(tile)}
                {tile.isLeftOut && ', unticked'}
              </span>
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}
