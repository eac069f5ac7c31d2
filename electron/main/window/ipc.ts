// The only place in main that touches raw IPC.
import { ipcMain, type BrowserWindow, type IpcMainInvokeEvent } from 'electron';
import { UserError, messageOf } from '../../../shared/errors';
import { REQUESTS, type Answer, type Channel, type Payload, type Pushes, type Reply } from '../../../shared/ipc';
import { barCommand, type BarCommand, type BarState } from '../../../shared/sign-in-bar';
import { BAR_URL, PAGE_URL } from './page-protocol';

export type Handlers = { [C in Channel]: (payload: Payload<C>) => Reply<C> | Promise<Reply<C>> };

function isFromPage({ sender, senderFrame }: IpcMainInvokeEvent, window: BrowserWindow, url = PAGE_URL): boolean {
  return sender === window.webContents && senderFrame === sender.mainFrame && senderFrame.url === url;
}

async function answer<C extends Channel>(handlers: Handlers, channel: C, payload: unknown): Promise<Answer<C>> {
  const checked = REQUESTS[channel].safeParse(payload);
  if (!checked.success) return { refusal: `The request "${channel}" is malformed.` };
  try {
    return { value: await handlers[channel](checked.data as Payload<C>) };
  } catch (error) {
    if (error instanceof UserError) return { refusal: error.message };
    console.error(error);
    return { refusal: `Sitesip met a fault of its own: ${messageOf(error)}` };
  }
}

/** Answers well-formed requests from the top frame of this window's own page, and no others. */
export function serveRequests(window: BrowserWindow, handlers: Handlers): void {
  for (const channel of Object.keys(REQUESTS) as Channel[]) {
    ipcMain.handle(`sitesip:${channel}`, (event, payload: unknown) =>
      isFromPage(event, window) ? answer(handlers, channel, payload) : { refusal: 'This page may not ask that.' },
    );
  }
}

/** Takes the commands of a sign-in window's own bar, and returns the way to tell it its state. */
export function serveBar(
  window: BrowserWindow,
  obey: (command: BarCommand) => Promise<void>,
): (state: BarState) => void {
  window.webContents.ipc.handle('sitesip:bar', async (event, payload: unknown) => {
    const { data } = barCommand.safeParse(payload);
    if (data && isFromPage(event, window, BAR_URL)) await obey(data);
  });
  return (state) => {
    if (!window.isDestroyed()) window.webContents.send('sitesip:bar', state);
  };
}

export function push<P extends keyof Pushes>(window: BrowserWindow, name: P, message: Pushes[P]): void {
  if (!window.isDestroyed()) window.webContents.send(`sitesip:${name}`, message);
}
