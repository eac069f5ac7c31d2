// An installed Chromium, Chrome or Edge, which speaks the DevTools protocol on two pipes: JSON, with a NUL after each message.
import type { Duplex } from 'node:stream';
import { UserError } from '../../../shared/errors';
import { formatDuration } from '../../../shared/text';
import type { Browser, Tab } from './browser';
import { BrowserProcess } from './browser-process';
import { findBrowser } from './find-browser';
import { INSTALLED_SWITCHES } from './installed-switches';
import { startFault } from './start-fault';
import { Switchboard } from './switchboard';
import { within } from './within';

const OTHER_BROWSER = "install a browser from your system's packages, and name it with --browser";
const NO_PROTOCOL = 'it does not speak the DevTools protocol';
const START_MS = 90_000;
/** For the last words of a browser that has closed its pipes. */
const ENDING_MS = 2000;

/** A tab is known by its session. */
type Board = Switchboard<string>;

interface Message {
  id?: number;
  result?: unknown;
  error?: { message: string };
  sessionId?: string;
  method?: string;
  params?: { sessionId?: string };
}

function parse(text: string): Message | undefined {
  try {
    return (JSON.parse(text) as Message | null) ?? undefined;
  } catch {
    return undefined;
  }
}

function deliver(board: Board, { id, result, error, sessionId, method = '', params }: Message): void {
  if (id !== undefined) board.takeReply(id, result, error?.message);
  else if (method === 'Target.detachedFromTarget') board.loseTab(params?.sessionId ?? '');
  else if (method === 'Inspector.targetCrashed') board.loseTab(sessionId ?? '');
  else board.takeEvent(sessionId ?? '', method, params);
}

function connectTo({ child }: BrowserProcess): Board {
  const [calls, messages] = child.stdio.slice(3) as (Duplex | undefined)[];
  const board: Board = new Switchboard((id, sessionId, method, params) =>
    calls?.write(`${JSON.stringify({ id, sessionId, method, params })}\0`),
  );
  const hangUp = () => board.hangUp();
  let begun = '';
  messages?.setEncoding('utf8').on('data', (text: string) => {
    const pieces = text.split('\0');
    pieces[0] = begun + (pieces[0] ?? '');
    begun = pieces.pop() ?? '';
    for (const message of pieces.map(parse)) {
      // Whatever was named with --browser is no Chromium.
      if (!message) {
        hangUp();
        return;
      }
      deliver(board, message);
    }
  });
  for (const part of [calls, messages, child]) part?.on('error', hangUp).on('close', hangUp);
  return board;
}

async function openTab(board: Board, browserContextId: string): Promise<Tab> {
  const call = <Reply>(method: string, parameters: object) => board.call<Reply>(undefined, method, parameters);
  // A tab behind another draws one frame a second, and scrolling through its page would wait for each.
  const target = await call<{ targetId: string }>('Target.createTarget', {
    url: 'about:blank',
    browserContextId,
    newWindow: true,
  });
  const { sessionId } = await call<{ sessionId: string }>('Target.attachToTarget', { ...target, flatten: true });
  const tab = board.addTab(sessionId, () => call('Target.closeTarget', target));
  tab.on('Page.javascriptDialogOpening', ({ type }: { type: string }) => {
    tab.send('Page.handleJavaScriptDialog', { accept: type === 'beforeunload' }).catch(() => undefined);
  });
  // Or only the foremost window would take itself for the one in use.
  await tab.send('Emulation.setFocusEmulationEnabled', { enabled: true });
  return tab;
}

/** A private context, so that no cookie is written to disk. */
async function openContext(board: Board): Promise<string> {
  const { browserContextId } = await board.call<{ browserContextId: string }>(undefined, 'Target.createBrowserContext');
  await board.call(undefined, 'Browser.setDownloadBehavior', { behavior: 'deny', browserContextId });
  return browserContextId;
}

export async function launchInstalledBrowser(named: string): Promise<Browser> {
  const program = findBrowser(named);
  const browser = new BrowserProcess((profile) => ({
    program,
    words: [...INSTALLED_SWITCHES, `--user-data-dir=${profile}`],
    channels: ['pipe', 'pipe'],
  }));
  const board = connectTo(browser);
  const context = await within(START_MS, openContext(board)).catch(() => within(ENDING_MS, browser.ended));
  if (!context) {
    const silence = board.isOpen ? `it did not answer in ${formatDuration(START_MS)}` : NO_PROTOCOL;
    const fault = browser.isRunning ? silence : startFault(browser, OTHER_BROWSER);
    await browser.kill();
    throw new UserError(`The browser ${program} could not be started: ${fault}.`);
  }
  return {
    isOpen: () => board.isOpen,
    openTab: () => openTab(board, context),
    async close() {
      // Its reply may not come before its end.
      board.call(undefined, 'Browser.close').catch(() => undefined);
      await within(ENDING_MS, browser.ended);
      await browser.kill();
    },
  };
}
