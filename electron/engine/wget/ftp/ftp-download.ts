// Fetches what one FTP URL stands for: a file, the files that match it, a page for a folder, or a tree.
import fs from 'node:fs';
import { Readable } from 'node:stream';
import { unlessAborted } from '../../base/aborting';
import { FetchFailure } from '../../net/failures';
import { bytesOf, pathOf, textOf, unescapeBytes, withoutLogin } from '../addresses';
import { exists, makeFolderFor, remove, setTime, statOf, tryTo } from '../disk';
import { acceptsFolder, acceptsName, acceptsUrl, folded, hasWildcards, matchesWildcards } from '../filters';
import type { Errand } from '../http-request';
import { localName } from '../local-names';
import type { WgetOptions } from '../options';
import { Receiver, claimName } from '../receive';
import { Setback, isOverQuota, withRetries, type Held, type WgetRun } from '../run';
import { childUrl, folderPage, makeLink } from './ftp-files';
import { FtpSession } from './ftp-session';
import { fetchListing, parseListing, type Entry } from './listing';

export class FtpDownload {
  #session: FtpSession | undefined;
  readonly #url: URL;

  /** `report` takes the failure of one file among many. */
  constructor(
    private readonly run: WgetRun,
    private readonly options: WgetOptions,
    private readonly errand: Errand,
    private readonly report: (url: URL, error: unknown) => void,
  ) {
    this.#url = withoutLogin(errand.url);
  }

  async fetch(isNamed: boolean): Promise<Held | undefined> {
    const { selection, ftp, common } = this.options;
    const { folder, name } = pathOf(this.#url);
    if (/[\0\r\n]/.test(folder + name)) throw new Setback('address', 'an FTP path cannot hold a line break');
    const isTree = isNamed && selection.isRecursive;
    const isPattern = isNamed && ftp.hasWildcards && hasWildcards(name);
    try {
      if (name === '' && !isTree) return await this.#page();
      if (!isPattern && !isTree && !common.modifiedOnly && !ftp.keepsPermissions) return await this.#file(this.#url);
      const matches = (each: string) =>
        isPattern ? matchesWildcards(folded(name, selection), folded(each, selection)) : name === '' || each === name;
      const entries = (await this.#list(this.#url)).filter((entry) => matches(entry.name));
      if (entries.length === 0 && isPattern)
        this.run.emit({ type: 'warning', message: `Nothing matches ${textOf(name)}.` });
      // A file may be there without being listed.
      if (name !== '' && !isPattern && (entries.length === 0 || !isTree))
        return await this.#file(this.#url, entries[0]);
      await this.#take(this.#url, entries, isTree ? selection.depth : 1);
      return undefined;
    } finally {
      this.#session?.close();
    }
  }

  async #take(folder: URL, entries: Entry[], levels: number): Promise<void> {
    const { run, options } = this;
    const { selection, ftp, saving } = options;
    const folders = levels > 1 ? entries.filter(({ kind }) => kind === 'folder') : [];
    for (const entry of [...entries.filter(({ kind }) => kind !== 'folder'), ...folders]) {
      if (isOverQuota(run)) return;
      const url = childUrl(folder, entry.name, entry.kind === 'folder' ? '/' : '');
      try {
        if (entry.kind === 'folder') {
          if (acceptsFolder(selection, pathOf(url).folder)) await this.#take(url, await this.#list(url), levels - 1);
        } else if (!acceptsName(selection, entry.name) || !acceptsUrl(selection, url.href)) continue;
        else if (entry.kind === 'link' && !ftp.followsLinks) {
          if (entry.target && !run.output && !saving.checksOnly) makeLink(run, localName(url, options), entry.target);
        } else {
          const held = await this.#file(url, entry);
          if (held?.isTemporary) remove(held.file);
          else if (held) run.held.set(url.href, held);
        }
      } catch (error) {
        this.report(url, error);
      }
    }
  }

  async #file(url: URL, entry?: Entry): Promise<Held | undefined> {
    const { run, options } = this;
    const { saving, common, ftp } = options;
    const wanted = this.#nameOf(url);
    const held = (file: string): Held => ({ url, file, syntax: undefined, charset: undefined });
    const keep = (why: 'exists' | 'current' | 'complete') => {
      run.emit({ type: 'kept', file: textOf(wanted), why });
      return held(wanted);
    };
    if (saving.keepsExisting && !run.output && exists(wanted)) return keep('exists');
    const local = common.modifiedOnly ? statOf(wanted) : undefined;
    const isSameSize = entry?.kind === 'link' || local?.size === entry?.size;
    if (local && isSameSize && local.mtimeMs >= (entry?.modifiedMs ?? Infinity)) return keep('current');
    const { name } = pathOf(url);
    const file = run.output ? wanted : claimName(options, wanted);
    const receiver = new Receiver(run, options, url);
    receiver.resume(file);
    return this.#inFolderOf(url, async (session, attempt) => {
      const size = entry?.kind === 'file' && entry.size > 0 ? entry.size : await session.sizeOf(name);
      if (saving.checksOnly) {
        const isThere = size !== undefined || parseListing(await fetchListing(session)).some((e) => e.name === name);
        if (!isThere) throw new Setback('server', 'there is no such file');
        run.emit({ type: 'present', url: url.href, status: 'found' });
        return undefined;
      }
      if (receiver.position > 0 && receiver.position >= (size ?? Infinity)) return keep('complete');
      await receiver.receive(file, { ...(await session.receive(`RETR ${name}`, receiver.position)), size }, attempt);
      if (!run.output && entry) {
        const { modifiedMs, mode, kind } = entry;
        if (saving.usesServerTime && modifiedMs !== undefined) setTime(file, modifiedMs);
        if (ftp.keepsPermissions && kind === 'file' && mode) tryTo('write', file, (each) => fs.chmodSync(each, mode));
      }
      return { ...held(file), offset: receiver.offset, isTemporary: saving.discards && !run.output };
    });
  }

  async #page(): Promise<Held | undefined> {
    const { run, options } = this;
    const page = folderPage(this.#url, await this.#list(this.#url));
    const wanted = this.#nameOf(this.#url);
    if (options.saving.checksOnly || (options.saving.keepsExisting && !run.output && exists(wanted))) return undefined;
    const file = run.output ? wanted : claimName(options, wanted);
    await new Receiver(run, options, this.#url).receive(
      file,
      { body: Readable.from([page]), from: 0, size: page.length },
      1,
    );
    const isTemporary = options.saving.discards && !run.output;
    return { url: this.#url, file, syntax: undefined, charset: undefined, isTemporary };
  }

  async #list(url: URL): Promise<Entry[]> {
    const { ftp, common } = this.options;
    const text = await this.#inFolderOf(new URL('.', url), fetchListing);
    const file = localName(url, this.options, '.listing');
    if (!this.run.output) makeFolderFor(file, bytesOf(common.folder));
    if (ftp.keepsListings && !this.run.output) {
      // It may be a link that leads elsewhere.
      remove(file);
      tryTo('write', file, (name) => fs.writeFileSync(name, text, 'latin1'));
    }
    return parseListing(text);
  }

  #nameOf(url: URL): string {
    const { singleFile } = this.options.saving;
    return singleFile === undefined
      ? localName(url === this.#url ? this.errand.namedAfter : url, this.options)
      : bytesOf(singleFile);
  }

  #inFolderOf<T>(url: URL, action: (session: FtpSession, attempt: number) => Promise<T>): Promise<T> {
    const steps = async (attempt: number) => {
      const session = this.#session?.isOpen ? this.#session : await this.#signIn();
      try {
        await session.enter(pathOf(url).folder);
        return await action(session, attempt);
      } catch (error) {
        // After anything but a plain refusal, the connection may be in mid-transfer.
        if (!(error instanceof FetchFailure) || error.isPassing) session.close();
        throw error;
      }
    };
    return withRetries(this.run, url, (attempt) => unlessAborted(steps(attempt), this.run.signal));
  }

  async #signIn(): Promise<FtpSession> {
    const { run } = this;
    const typed = this.errand.url;
    const { ftp, common } = this.options;
    const given = run.client.trust.covers(typed) ? ftp.login : {};
    const stored = run.client.credentials.storedLoginFor(typed);
    const user = unescapeBytes(typed.username) || bytesOf(given.user ?? stored?.user ?? '') || 'anonymous';
    const storedPassword = stored && [user, ''].includes(bytesOf(stored.user)) ? stored.password : undefined;
    const password =
      unescapeBytes(typed.password) || bytesOf(given.password ?? storedPassword ?? ftp.anonymousPassword);
    if (/[\0\r\n]/.test(user + password)) throw new Setback('address', 'an FTP login cannot hold a line break');
    const onLine = (line: string) => run.emit({ type: 'ftp-line', line: textOf(line) });
    this.#session = new FtpSession(this.#url, run.client.connector, ftp, common.timeoutSeconds * 1000, onLine);
    await this.#session.open({ user, password }, /;type=a$/i.test(typed.pathname) ? 'A' : 'I');
    return this.#session;
  }
}
