// Runs in a world of its own once the page has settled, and returns what the page and its frames show.
import { frameUrl } from '../../base/route-addresses';
import { withoutFragment } from '../../base/url-facts';
import type { Snapshot, SnapshotRequest } from '../page-contract';
import { markupOf, quoted } from './markup';
import { Styles } from './styles';

const BLOB_URL = /blob:https?:\/\/[^\s/"'<>]+\/[\da-f-]{36}/g;
const MOST_BLOB_BYTES = 8 * 1024 * 1024;
const MOST_FRAMES = 100;

/** Where an animation that a script started has left its element, the element stays. */
function keepAnimated(root: Document): void {
  for (const animation of root.getAnimations()) {
    if ('animationName' in animation || 'transitionProperty' in animation) continue;
    try {
      animation.finish();
      animation.commitStyles();
    } catch {
      // It has no end, or its element is not shown.
    }
  }
}

async function dataUrlOf(url: string): Promise<string> {
  const blob = await (await fetch(url)).blob();
  if (blob.size > MOST_BLOB_BYTES) return url;
  const reader = new FileReader();
  reader.readAsDataURL(blob);
  await new Promise((resolve) => (reader.onloadend = resolve));
  return reader.result as string;
}

/** A blob: URL dies with its page. */
async function withBlobs(markup: string): Promise<string> {
  const inlined = new Map<string, string>();
  for (const url of new Set(markup.match(BLOB_URL))) inlined.set(url, await dataUrlOf(url).catch(() => url));
  return markup.replace(BLOB_URL, (url) => inlined.get(url) ?? url);
}

export async function takeSnapshot(request: SnapshotRequest): Promise<Snapshot> {
  const { page, source, notes, leavesFor, takesFrames } = request;
  const styles = new Styles(notes);
  const roots = [document];
  const saveFrame = (content: Document) =>
    roots.length > MOST_FRAMES ? 'about:blank' : frameUrl(page, roots.push(content) - 1);
  const documents: string[] = [];
  for (const root of roots) {
    keepAnimated(root);
    const hasMoved = root !== document || withoutFragment(location.href) !== source;
    const base = hasMoved ? withoutFragment(root.baseURI) : undefined;
    const refresh = root === document && !root.querySelector('meta[http-equiv=refresh i]') && leavesFor;
    const opening = [
      '<meta charset="utf-8">',
      base ? `<base href=${quoted(base)}>` : '',
      refresh ? `<meta http-equiv="refresh" content=${quoted(`0; url=${refresh}`)}>` : '',
    ];
    const url = root === document ? page : frameUrl(page, documents.length);
    documents.push(
      markupOf(root, { styles, url, base, opening: opening.join(''), saveFrame: takesFrames ? saveFrame : undefined }),
    );
  }
  const shows =
    /<(img|svg|canvas|video|i?frame|template shadow)/.test(documents[0] ?? '') ||
    document.documentElement.innerText.trim() !== '';
  return { documents: await Promise.all(documents.map(withBlobs)), isBlank: !shows };
}
