// Opens the sign-in window, and tells the main window which sites are signed in. The sessions themselves stay here.
import type { BrowserWindow } from 'electron';
import { parseAddress, publicAddress } from '../../../shared/address';
import type { Payload } from '../../../shared/ipc';
import { sessionKey, type SiteSession } from '../../../shared/site-session';
import { optionsForUpdate } from '../../engine/mirror/catalog/sites';
import { Sessions } from '../../setup/sessions';
import type { AccessQuestions } from '../runs/access-questions';
import type { Library } from '../sites/library';
import type { StateStore } from '../window/state-store';

interface Services {
  window: BrowserWindow;
  store: StateStore;
  access: AccessQuestions;
  library: Library;
  /** Holds the built files. */
  appFolder: string;
}

export class SignIns {
  readonly #sessions: Sessions;
  readonly #windows = new Map<string, Promise<BrowserWindow>>();

  constructor(private readonly services: Services) {
    this.#sessions = new Sessions((warning) => services.store.notify([warning]));
    this.#publish();
    // The command, or another window, may have changed them.
    services.window.on('focus', () => this.#publish());
  }

  /** With a site of the library, its own User-Agent and certificate options hold. */
  async open({ address, site: ref }: Payload<'session:sign-in'>): Promise<void> {
    const { window: parent, access, library, appFolder } = this.services;
    const site = new URL(publicAddress(parseAddress(address)));
    const key = sessionKey(site);
    const setup = await access.setupFor([site]);
    if (!setup) return;
    const open = this.#windows.get(key);
    if (open) return open.then((window) => window.focus());
    const options = ref ? optionsForUpdate(library.site(ref), setup, ref.folder) : setup;
    const keep = (session: SiteSession) => this.#keep(session);
    const opening = import('./sign-in-window').then(({ openSignInWindow }) =>
      openSignInWindow({ site, options, parent, appFolder, keep }),
    );
    this.#windows.set(key, opening);
    try {
      (await opening).on('closed', () => this.#windows.delete(key));
    } catch (error) {
      this.#windows.delete(key);
      throw error;
    }
  }

  forget(server: string): void {
    const { store } = this.services;
    try {
      this.#sessions.forget(server);
    } finally {
      store.update({ hasSignedInAgain: false });
      this.#publish();
    }
  }

  #keep(session: SiteSession): void {
    const { store } = this.services;
    this.#sessions.save(session);
    const wanted = store.state.summary?.signInAt;
    if (wanted && sessionKey(new URL(wanted)) === sessionKey(new URL(session.origin)))
      store.update({ hasSignedInAgain: true });
    this.#publish();
  }

  #publish(): void {
    const { store } = this.services;
    store.noticingFaults(() => store.update({ signedIn: this.#sessions.servers() }));
  }
}
