// The sites that the user is signed in to. A plain list names them, so that only their own runs ask the keychain.
import * as z from 'zod/mini';
import { UserError } from '../../shared/errors';
import { sessionKey, siteSession, type SessionKeeper, type SiteSession } from '../../shared/site-session';
import { deleteNamedSecret, loadNamedSecret, saveNamedSecret } from './secret-store';
import { VersionedFile } from './versioned-file';

const list = z.object({
  sites: z.array(z.object({ server: z.string(), signedInMs: z.number(), place: z.literal(['keychain', 'file']) })),
});

const secretName = (server: string) => `session-${encodeURIComponent(server)}`;

export class Sessions implements SessionKeeper {
  readonly #file;

  constructor(warn: (sentence: string) => void) {
    this.#file = new VersionedFile('sessions.json', list, { sites: [] }, warn);
  }

  servers(): string[] {
    return this.#file.load().sites.map(({ server }) => server);
  }

  find(url: URL): SiteSession | undefined {
    const entry = this.#entry(sessionKey(url));
    if (!entry) return undefined;
    const { value, warning } = loadNamedSecret(secretName(entry.server), entry.place);
    const { data } = siteSession.safeParse(value);
    if (data) return data;
    const cause = warning ?? 'It is missing or damaged; sign in again.';
    throw new UserError(`The stored session for ${entry.server} is not used. ${cause}`);
  }

  save(session: SiteSession): void {
    const server = sessionKey(new URL(session.origin));
    const others = this.#others(server);
    const place = saveNamedSecret(secretName(server), session);
    this.#file.change(() => ({ sites: [...others, { server, signedInMs: session.signedInMs, place }] }));
  }

  renew(session: SiteSession): void {
    if (this.#entry(sessionKey(new URL(session.origin)))?.signedInMs === session.signedInMs) this.save(session);
  }

  /** Returns whether there was one. */
  forget(server: string): boolean {
    const entry = this.#entry(server);
    if (!entry) return false;
    // First, so that no run uses it again even if the keychain is locked.
    this.#file.change(() => ({ sites: this.#others(server) }));
    deleteNamedSecret(secretName(server), entry.place);
    return true;
  }

  #entry(server: string) {
    return this.#file.load().sites.find((site) => site.server === server);
  }

  #others(server: string) {
    return this.#file.load().sites.filter((site) => site.server !== server);
  }
}
