import { EventEmitter } from 'node:events';
import { expect, onTestFinished, test, vi } from 'vitest';
import { showWhenReady } from '../../../electron/main/window/main-window';

vi.mock('electron', () => ({}));

test.each([
  ['is painted', ['ready-to-show', 'did-stop-loading']],
  ['is never painted, as under Wayland,', ['did-stop-loading']],
])('a window that %s is shown once', (_name, events) => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const source = new EventEmitter();
  const window = Object.assign(source, { webContents: source, show: vi.fn(), isDestroyed: () => false });
  showWhenReady(window);
  for (const event of events) source.emit(event);
  vi.runAllTimers();
  expect(window.show).toHaveBeenCalledOnce();
});
