// Asks before a password or header that belongs to no site goes to a server that is new to the library.
import { parseAddress } from '../../../shared/address';
import type { Payload } from '../../../shared/ipc';
import { looseSecretsOf } from '../../../shared/loose-access';
import type { Options } from '../../../shared/options/schema';
import { sessionKey } from '../../../shared/site-session';
import { setupFor, tiedTo, withhold } from '../../setup/loose-access';
import { saveSetup } from '../../setup/setup-file';
import type { LaunchSetup } from '../settings/launch-setup';
import type { Library } from '../sites/library';
import type { StateStore } from '../window/state-store';

export class AccessQuestions {
  /** The servers that the user has agreed to. Once one is copied, the library stands for that. */
  readonly #agreed = new Set<string>();
  #last: Promise<unknown> = Promise.resolve();
  #onAnswered: ((goesOn: boolean) => void) | undefined;
  readonly #warn = (sentence: string) => this.store.notify([sentence]);

  constructor(
    private readonly store: StateStore,
    private readonly setup: LaunchSetup,
    private readonly library: Library,
  ) {}

  /** The setup for a run from these URLs, or undefined if the user called it off. One question is asked at a time. */
  setupFor(starts: URL[]): Promise<Options | undefined> {
    const settled = this.#last.then(() => this.#settle(starts));
    this.#last = settled.catch(() => undefined);
    return settled;
  }

  /** If it throws, the question stays open. */
  answer(answer: Payload<'access:answer'>): void {
    const server = this.store.state.accessQuestion?.server;
    if (server === undefined) return;
    if (answer === 'send') this.#agreed.add(server);
    else if (answer === 'withhold') withhold(server, this.#warn);
    else if (answer !== 'cancel') saveSetup(tiedTo(this.setup.stored(), parseAddress(answer.tieTo)));
    this.store.update({ accessQuestion: null });
    this.#onAnswered?.(answer !== 'cancel');
  }

  async #settle(starts: URL[]): Promise<Options | undefined> {
    const { store, setup, library } = this;
    for (;;) {
      const options = setupFor(setup.current(), starts, this.#warn);
      const secrets = looseSecretsOf(options);
      if (secrets.length === 0) return options;
      if (!store.state.library) await library.refresh();
      const known = new Set(library.sites.flatMap((site) => site.starts.map((url) => sessionKey(new URL(url)))));
      const url = starts.find((each) => !known.has(sessionKey(each)) && !this.#agreed.has(sessionKey(each)));
      if (!url) return options;
      const isStored = looseSecretsOf(setup.stored()).length > 0;
      store.update({ accessQuestion: { server: sessionKey(url), origin: url.origin, secrets, isStored } });
      if (!(await new Promise<boolean>((resolve) => (this.#onAnswered = resolve)))) return undefined;
    }
  }
}
