// The process that renders pages for the engine: hidden windows, and their DevTools protocol passed to and fro.
import { BrowserWindow, app, session } from 'electron';
import { messageOf } from '../../../shared/errors';
import { VIEWPORT } from '../../engine/browser/browser';
import { CLOSE_TAB, OPEN_TAB, TAB_CRASHED, type HostCall, type HostMessage } from '../../engine/browser/host-messages';

/** With no "persist:", nothing of it is written to disk. */
const PARTITION = 'render';

const windows = new Map<number, BrowserWindow>();
const tell = (message: HostMessage) => process.send?.(message, undefined, undefined, () => undefined);

async function openTab(tab: number): Promise<void> {
  const window = new BrowserWindow({
    ...VIEWPORT,
    show: false,
    webPreferences: {
      partition: PARTITION,
      sandbox: true,
      // Only this kind of window works with no display.
      offscreen: true,
      backgroundThrottling: false,
      disableDialogs: true,
      spellcheck: false,
    },
  });
  windows.set(tab, window);
  const { webContents } = window;
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
  const crashed = () => tell({ tab, event: TAB_CRASHED });
  webContents.on('render-process-gone', crashed).on('destroyed', crashed);
  await window.loadURL('about:blank');
  webContents.debugger.attach();
  webContents.debugger.on('message', (_event, event, parameters: unknown) => tell({ tab, event, parameters }));
}

function closeTab(tab: number): void {
  const window = windows.get(tab);
  windows.delete(tab);
  if (window && !window.isDestroyed()) window.destroy();
}

async function carryOut({ tab, method, parameters }: HostCall): Promise<unknown> {
  if (method === OPEN_TAB) await openTab(tab);
  else if (method === CLOSE_TAB) closeTab(tab);
  else return windows.get(tab)?.webContents.debugger.sendCommand(method, parameters);
  return undefined;
}

export async function hostRendering(profile: string): Promise<void> {
  app.setPath('userData', profile);
  app.disableHardwareAcceleration();
  app.dock?.hide();
  // With no listener, Electron would quit between two pages.
  app.on('window-all-closed', () => undefined);
  process.on('disconnect', () => app.exit());
  await app.whenReady();
  const pages = session.fromPartition(PARTITION);
  pages.setPermissionRequestHandler((_contents, _permission, grant) => grant(false));
  pages.setPermissionCheckHandler(() => false);
  pages.on('will-download', (event) => event.preventDefault());
  pages.setSpellCheckerLanguages([]);
  process.on('message', (call: HostCall) => {
    carryOut(call).then(
      (reply) => tell({ id: call.id, reply }),
      (error: unknown) => tell({ id: call.id, error: messageOf(error) }),
    );
  });
  tell({ isReady: true });
}
