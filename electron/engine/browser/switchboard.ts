// Matches a browser's replies to their calls, and takes its events to their tabs.
import { EventEmitter, once } from 'node:events';
import type { Tab } from './browser';

const GONE = Symbol('gone');

interface Waiting<Key> {
  tab: Key | undefined;
  resolve: (reply: unknown) => void;
  reject: (error: Error) => void;
}

/** `Key` tells the tabs apart. A call with none is to the browser itself. */
export class Switchboard<Key> {
  isOpen = true;
  readonly #waiting = new Map<number, Waiting<Key>>();
  readonly #tabs = new Map<Key, EventEmitter>();
  #lastId = 0;

  constructor(
    private readonly write: (id: number, tab: Key | undefined, method: string, parameters?: object) => void,
  ) {}

  call<Reply>(tab: Key | undefined, method: string, parameters?: object): Promise<Reply> {
    return new Promise((resolve, reject) => {
      if (!this.isOpen) throw new Error('the browser has ended');
      this.#waiting.set(++this.#lastId, { tab, resolve: resolve as (reply: unknown) => void, reject });
      this.write(this.#lastId, tab, method, parameters);
    });
  }

  addTab(tab: Key, close: () => Promise<void>): Tab {
    const events = new EventEmitter();
    this.#tabs.set(tab, events);
    return {
      send: (method, parameters) => this.call(tab, method, parameters),
      on: (event, listener) => events.on(event, listener as (parameters: unknown) => void),
      crashed: once(events, GONE).then(() => (this.isOpen ? 'tab' : 'browser')),
      close: () => (this.loseTab(tab), close()),
    };
  }

  takeReply(id: number, reply: unknown, error: string | undefined): void {
    const call = this.#waiting.get(id);
    this.#waiting.delete(id);
    if (error === undefined) call?.resolve(reply);
    else call?.reject(new Error(error));
  }

  takeEvent(tab: Key, event: string, parameters: unknown): void {
    this.#tabs.get(tab)?.emit(event, parameters);
  }

  /** It has crashed or is closed, and will answer nothing more. */
  loseTab(tab: Key): void {
    this.#tabs.get(tab)?.emit(GONE);
    this.#tabs.delete(tab);
    // Later, so that whoever waits for both hears of the crash, and not of its consequence.
    const lost = [...this.#waiting].filter(([, call]) => call.tab === tab);
    setImmediate(() => {
      for (const [id] of lost) this.takeReply(id, undefined, 'the tab has gone');
    });
  }

  hangUp(): void {
    this.isOpen = false;
    for (const id of this.#waiting.keys()) this.takeReply(id, undefined, 'the browser has ended');
    for (const tab of this.#tabs.keys()) this.loseTab(tab);
  }
}
