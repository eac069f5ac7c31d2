// Opens the window where it was last.
import { screen, type BrowserWindow, type Rectangle } from 'electron';
import { placementFile, type Placement } from '../../setup/window-files';
import type { StateStore } from './state-store';

/** The screen that it was on may be gone, or smaller now. */
function onScreen(bounds: Rectangle): Rectangle {
  const area = screen.getDisplayMatching(bounds).workArea;
  const [width, height] = [Math.min(bounds.width, area.width), Math.min(bounds.height, area.height)];
  const x = Math.min(Math.max(bounds.x, area.x), area.x + area.width - width);
  const y = Math.min(Math.max(bounds.y, area.y), area.y + area.height - height);
  return { x, y, width, height };
}

/** Call it while the window is hidden, and after its menu bar is in, which changes its height. */
export function rememberBounds(window: BrowserWindow, store: StateStore): void {
  const file = placementFile((warning) => store.notify([warning]));
  store.noticingFaults(() => {
    const { bounds, isMaximized } = file.load();
    if (bounds) window.setBounds(onScreen(bounds));
    if (isMaximized) window.once('show', () => window.maximize());
  });
  window.on('close', () => {
    const placement: Placement = { bounds: window.getNormalBounds(), isMaximized: window.isMaximized() };
    store.noticingFaults(() => file.change(() => placement));
  });
}
