// The desktop program's own Chromium, as a second process: no page can then hold up or take down the window.
import { spawn, type ChildProcess } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { UserError } from '../../../shared/errors';
import { CHROMIUM_SWITCHES, type Browser, type Tab } from './browser';
import { CLOSE_TAB, HOST_VARIABLE, OPEN_TAB, TAB_CRASHED, type HostCall, type HostMessage } from './host-messages';
import { ownStartFault } from './start-fault';

const MOST_PRINTED = 16_384;

function startHost(profile: string): ChildProcess {
  const switches = [
    ...CHROMIUM_SWITCHES,
    ...(process.platform === 'linux' ? ['--ozone-platform=headless'] : []),
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
  // A package knows its own script, and passes this argument over.
  const script = fileURLToPath(new URL('main.js', import.meta.url));
  return spawn(process.execPath, [...switches, script], {
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined, [HOST_VARIABLE]: profile },
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    // Or a Ctrl+C would reach it before the run has stopped.
    detached: process.platform !== 'win32',
  });
}

class OwnBrowser implements Browser {
  readonly #waiting = new Map<number, { resolve: (reply: unknown) => void; reject: (error: Error) => void }>();
  readonly #tabs = new Map<number, EventEmitter>();
  #lastId = 0;

  constructor(
    private readonly host: ChildProcess,
    private readonly ended: Promise<unknown>,
  ) {
    host.on('message', (message: HostMessage) => {
      if ('event' in message) this.#tabs.get(message.tab)?.emit(message.event, message.parameters);
      if (!('id' in message)) return;
      const call = this.#waiting.get(message.id);
      this.#waiting.delete(message.id);
      if (message.error === undefined) call?.resolve(message.reply);
      else call?.reject(new Error(message.error));
    });
    host.on('disconnect', () => {
      for (const events of this.#tabs.values()) events.emit(TAB_CRASHED);
      for (const { reject } of this.#waiting.values()) reject(new Error('the browser has ended'));
    });
  }

  isOpen(): boolean {
    return this.host.connected;
  }

  async openTab(): Promise<Tab> {
    const tab = ++this.#lastId;
    const events = new EventEmitter();
    this.#tabs.set(tab, events);
    await this.#call(tab, OPEN_TAB);
    return {
      send: (method, parameters) => this.#call(tab, method, parameters),
      on: (event, listener) => events.on(event, listener as (parameters: unknown) => void),
      crashed: once(events, TAB_CRASHED),
      close: () => (this.#tabs.delete(tab), this.#call(tab, CLOSE_TAB)),
    };
  }

  async close(): Promise<void> {
    if (this.host.connected) this.host.disconnect();
    await this.ended;
  }

  #call<Reply>(tab: number, method: string, parameters?: object): Promise<Reply> {
    const call: HostCall = { id: ++this.#lastId, tab, method, parameters };
    return new Promise((resolve, reject) => {
      this.#waiting.set(call.id, { resolve: resolve as (reply: unknown) => void, reject });
      this.host.send(call, (error) => error && reject(error));
    });
  }
}

export async function launchOwnBrowser(): Promise<Browser> {
  const profile = fs.mkdtempSync(path.join(os.tmpdir(), 'sitesip-render-'));
  const host = startHost(profile);
  let printed = '';
  // Read to its end, or the host would stall on a full pipe.
  host.stderr?.setEncoding('utf8').on('data', (text: string) => {
    if (printed.length < MOST_PRINTED) printed += text;
  });
  host.on('error', (error) => (printed += error.message));
  const ended = new Promise((resolve) => host.on('exit', resolve).on('error', resolve))
    .then(() => fs.promises.rm(profile, { recursive: true, force: true, maxRetries: 3 }))
    .catch(() => undefined);
  if (await Promise.race([new Promise((resolve) => host.once('message', resolve)), ended]))
    return new OwnBrowser(host, ended);
  const ending = `it ended with ${host.signalCode ?? `the code ${host.exitCode ?? 'unknown'}`}`;
  throw new UserError(`Sitesip's own Chromium could not be started: ${ownStartFault(printed, ending)}.`);
}
