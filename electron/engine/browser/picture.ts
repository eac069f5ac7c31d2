// A small picture of a page as it opens from disk, and its icon. Both are drawn by the browser, so no file of the
// site's own reaches whoever shows them.
import type { SiteLooks } from '../../../shared/library';
import { VIEWPORT, type Tab } from './browser';
import { diskAddress } from './disk-requests';
import type { PageAnswer } from './interception';
import { renderPage } from './render-page';

const SETTLE_MS = 3000;
const PICTURE_WIDTH = 480;
const ICON_PX = 48;

/** Leaves nothing in the page but the first of its icons that loads. Resolves to whether one did. */
const SHOW_ICON = `(async () => {
  for (const { href } of document.querySelectorAll('link[rel~=icon i], link[rel=apple-touch-icon i]')) {
    const icon = Object.assign(new Image(${ICON_PX}, ${ICON_PX}), { src: href });
    if (await icon.decode().catch(() => true)) continue;
    icon.style.cssText = 'position: fixed; inset: 0; object-fit: contain';
    const root = document.createElement('html');
    root.append(icon);
    document.adoptedStyleSheets = [];
    document.documentElement.replaceWith(root);
    return true;
  }
})()`;

async function capture(tab: Tab, format: 'jpeg' | 'png', size: typeof VIEWPORT, scale: number): Promise<string> {
  const clip = { x: 0, y: 0, ...size, scale };
  const { data } = await tab.send<{ data: string }>('Page.captureScreenshot', { format, clip });
  return `data:image/${format};base64,${data}`;
}

/** `file` and the files that `readFile` is asked for are relative to the copy's folder. */
export async function takePicture(
  tab: Tab,
  file: string,
  readFile: (file: string) => PageAnswer | undefined,
  signal: AbortSignal,
): Promise<SiteLooks> {
  const [url, answer] = [diskAddress(file), readFile(file)];
  if (!answer) return {};
  const network = { readFile, fetch: () => Promise.resolve(undefined), isHeldUp: () => false };
  const address = { source: url, shown: url, page: url, frame: 0 };
  const job = { address, answer, network, cookies: [], runsScripts: true, settleMs: SETTLE_MS };
  await renderPage(tab, { ...job, takes: 'look' }, signal);
  const picture = await capture(tab, 'jpeg', VIEWPORT, PICTURE_WIDTH / VIEWPORT.width);
  const shown = await tab.send<{ result: { value?: unknown } }>('Runtime.evaluate', {
    expression: SHOW_ICON,
    awaitPromise: true,
  });
  if (shown.result.value !== true) return { picture };
  await tab.send('Emulation.setDefaultBackgroundColorOverride', { color: { r: 0, g: 0, b: 0, a: 0 } });
  return { picture, icon: await capture(tab, 'png', { width: ICON_PX, height: ICON_PX }, 1) };
}
