// Where in the copy a URL belongs: below its host's folder, unless the options say otherwise.
import type { Options } from '../../../../shared/options/schema';
import type { NAME_OPTIONS } from '../../../../shared/options/shape-options';
import { ListedScopes } from '../../base/listed-scopes';
import { percentDecode } from '../../base/url-facts';
import { fileName, folderName, hostName, joinFolders, lastName, preferredName } from './file-names';

/**
 * A site may not name what lies at the top of the copy as it likes: hidden files there configure programs, and the
 * records folder is one of them. Windows knows that folder by a short name too, and w3mir.ini is its .w3mirc.
 */
const GUARDED = /^(?=\.|sitesi~\d|w3mir\.ini$)./i;
const guarded = (name: string) => name.replace(GUARDED, (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`);

export class Layout {
  /** Every file lies below its host's folder, under the usual name. */
  readonly isUsual: boolean;
  readonly #scopes: ListedScopes;

  constructor(private readonly options: Pick<Options, 'scopes' | keyof typeof NAME_OPTIONS>) {
    const { scopes, directories, indexName, lowerCase } = options;
    this.#scopes = new ListedScopes(options);
    this.isUsual = scopes.length === 0 && directories && !indexName && !lowerCase;
  }

  /** The folder for a URL's path without its last name, or '' for the top of the copy. */
  folderOf(url: URL): string {
    if (this.isUsual) return folderName(url);
    const scope = this.#scopes.find(url);
    const names = url.pathname.split('/').slice(1, -1).map(percentDecode);
    const below = this.options.directories ? names.slice(scope?.folders ? scope.depth : 0) : [];
    const top = scope?.folders ?? (this.options.directories ? [hostName(url)] : []);
    return guarded(joinFolders([...top, ...below.map((name) => this.#cased(name))]));
  }

  /** `type` is the content's MIME type, and `offered` a name from Content-Disposition. */
  fileOf(url: URL, type: string, offered?: string): string {
    if (this.isUsual) return preferredName(url, type, offered);
    const folder = this.folderOf(url);
    const own = this.#cased(offered ?? this.#ownName(url)) || this.#indexName(url, type);
    const name = fileName(folder, own, offered === undefined ? this.#cased(percentDecode(url.search)) : '', type);
    return folder ? `${folder}/${name}` : guarded(name);
  }

  #cased(name: string): string {
    return this.options.lowerCase ? name.toLowerCase() : name;
  }

  /** A scope's base without its last slash has no name within that scope, and stands for its index. */
  #ownName(url: URL): string {
    const scope = this.#scopes.find(url);
    return scope?.folders && url.pathname.split('/').length - 2 < scope.depth ? '' : lastName(url);
  }

  #indexName(url: URL, type: string): string {
    const { indexName, directories } = this.options;
    const name = (type === 'text/html' ? indexName : indexName.replace(/\.[^.]*$/, '')) || 'index';
    const parent = directories ? '' : percentDecode(url.pathname.split('/').at(-2) ?? '');
    return parent ? `${this.#cased(parent)}-${name}` : name;
  }
}
