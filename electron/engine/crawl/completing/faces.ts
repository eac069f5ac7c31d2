// Opens a page as from disk, and decides whether its file needs a face that works without scripts.
import mime from 'mime';
import { LIMITS } from '../../base/limits';
import { diskAddress } from '../../browser/disk-requests';
import type { PageAnswer, PageNetwork } from '../../browser/interception';
import type { Outline } from '../../browser/page-contract';
import { PageFault, type Rendered } from '../../browser/render-page';
import type { Tabs } from '../../browser/tabs';
import type { Item } from '../../mirror/catalog/items';
import { NameTable } from '../../mirror/catalog/name-table';
import { ifReadable } from '../../mirror/files/file-in-use';
import { linkPlaces } from '../../mirror/link-places';
import { nameKey } from '../../mirror/naming/file-names';
import { showPage } from '../in-browser/show-page';
import type { Run } from '../run';
import { Recipe } from '../saving/recipe';
import { relinkPage } from '../saving/relink';
import { answerOf, makesFaces } from './context';
import type { CopyNetwork } from './copy-network';

export interface Verdict {
  face: 'none' | 'still' | 'drawn';
  needsServer: boolean;
  /** Much of what it shows is not in its markup. A verdict holds only for pages that are alike in this. */
  isBuilt: boolean;
}

/** A page that lacks more than this share of what it shows when served does not read. */
export const LOST_SHARE = 0.4;
const WHOLE_SHARE = 0.9;
const WORDS_A_PICTURE = 3;
const LEAST_HIDDEN_WORDS = 3;
/** Less is a counter or a date, and no reason to draw every page of a site. */
const LEAST_PIECE_CHARACTERS = 30;

export function makeStill(run: Run, item: Item): void {
  if (!makesFaces(run) || run.mirror.faces.get(item.id) || run.mirror.copies.get(item.id)?.kind !== 'html') return;
  run.mirror.faces.setStill(item.id);
  ifReadable(() => relinkPage(run, item.id, () => new Recipe(run.options)));
}

const without = (words: string[], others: string[]) => {
  const known = new Set(others);
  return words.filter((word) => !known.has(word));
};

/** How much of `whole` is not to be seen in `part`. */
export function lostShare(whole: Outline, part: Pick<Outline, 'words' | 'pictures'>): number {
  const shareOf = (words: string[]) => {
    const lost = without(words, part.words).length + WORDS_A_PICTURE * Math.max(0, whole.pictures - part.pictures);
    return lost / Math.max(1, words.length + WORDS_A_PICTURE * whole.pictures);
  };
  // A long menu must not make up for the text, nor a short text for the menu.
  return Math.max(shareOf(whole.words), shareOf(whole.contentWords));
}

class DiskNetwork implements PageNetwork {
  readonly got = new Set<number>();

  constructor(private readonly run: Run) {}

  isHeldUp = () => false;
  fetch = () => Promise.resolve(undefined);

  readFile(file: string): PageAnswer | undefined {
    const { db, items, copies, disk } = this.run.mirror;
    const { item: id, path = file } = new NameTable(db).get(nameKey(file)) ?? {};
    if (!id || !items.get(id).visit || (copies.get(id)?.diskSize ?? Infinity) > LIMITS.documentBytes) return undefined;
    this.got.add(id);
    return answerOf(mime.getType(path) ?? 'application/octet-stream', disk.read(path));
  }
}

/** Undefined if the page hangs. */
async function openFile(run: Run, tabs: Tabs, item: Item, source: Buffer, isStill: boolean, signal: AbortSignal) {
  const { mirror, options } = run;
  const [recipe, file] = [new Recipe(options), item.file ?? ''];
  const scan = recipe.prepare(
    recipe.scan(source, 'html', mirror.copies.get(item.id)?.charset ?? null, item.url),
    'html',
    isStill,
  );
  const { bytes } = recipe.write(
    source,
    scan,
    file,
    linkPlaces(mirror, recipe.layout, (url) => mirror.items.find(url)),
  );
  const url = diskAddress(file);
  const address = { source: url, shown: url, page: url, frame: 0 };
  const job = { address, answer: answerOf('text/html', bytes), runsScripts: !isStill, takes: 'outline' } as const;
  return showPage(run, tabs, job, () => new DiskNetwork(run), signal).catch((error: unknown) => {
    if (!(error instanceof PageFault)) throw error;
    return undefined;
  });
}

/** A menu or a section that a script fetches is small beside the page, and its markup has neither. */
function lacksPieces({ mirror, scope }: Run, served: Outline, fromDisk: Outline, lacking: [number, string][]): boolean {
  const isPiece = ([id, use]: [number, string]) =>
    use === 'data' &&
    scope.hasServer(mirror.items.get(id).server) &&
    /html|markdown/.test(mirror.copies.get(id)?.type ?? '');
  const hasLostText = served.characters - fromDisk.characters >= LEAST_PIECE_CHARACTERS && lacking.some(isPiece);
  return hasLostText || (lacking.length > 0 && served.links - fromDisk.links > Math.max(1, served.links * LOST_SHARE));
}

/** `served` is how the page showed with all that it asked for. */
export async function judgeFromDisk(
  run: Run,
  tabs: Tabs,
  item: Item,
  source: Buffer,
  served: Rendered & { network: CopyNetwork },
  signal: AbortSignal,
): Promise<Omit<Verdict, 'isBuilt'>> {
  const plain = await openFile(run, tabs, item, source, false, signal);
  const shown = plain && !plain.leavesFor ? plain.outline : { words: [], pictures: 0 };
  const lacking = [...served.network.got].filter(([id]) => !plain?.network.got.has(id));
  const lost = lostShare(served.outline, shown);
  const isBroken =
    !plain || lost > LOST_SHARE || plain.breaksLinks || lacksPieces(run, served.outline, plain.outline, lacking);
  const asItIs = { face: 'none', needsServer: lacking.length > 0 } as const;
  // Scripts that begin and can't go on may have hidden what the later ones would let a reader open.
  const lacksScript = lacking.some(
    ([id, use]) => use === 'script' && run.scope.hasServer(run.mirror.items.get(id).server),
  );
  const isHalfDone = lacksScript && (lost > 0 || served.outline.elements > (plain?.outline.elements ?? 0));
  if (!isBroken && !isHalfDone) return asItIs;

  const still = await openFile(run, tabs, item, source, true, signal);
  const isWhole =
    still &&
    !still.wasCovered &&
    !lacksPieces(run, served.outline, still.outline, lacking) &&
    lostShare(served.outline, still.outline) < Math.max(1 - WHOLE_SHARE, lost / 4);
  if (isBroken) return { face: isWhole ? 'still' : 'drawn', needsServer: true };
  const hidden = still && !still.wasCovered ? without(still.outline.contentWords, shown.words) : [];
  return hidden.length >= LEAST_HIDDEN_WORDS ? { face: 'still', needsServer: true } : asItIs;
}
