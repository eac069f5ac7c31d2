import { parseWebUrl, withoutFragment } from '../../base/url-facts';
import type { Scan } from '../../links/scan-document';
import { importPrefixesOf, setImportPrefixes } from '../../mirror/catalog/sites';
import type { Mirror } from '../../mirror/mirror';

const MAX_PREFIXES = 200;

/**
 * The prefixes of the site's import maps. A module that imports "lib/a.js" can be followed only with the map of the
 * page that loads it, and on an update that page may not be parsed, so they are stored with the site.
 */
export class ImportPrefixes {
  readonly #folders: Map<string, string>;

  constructor(private readonly mirror: Mirror) {
    this.#folders = importPrefixesOf(mirror.db, mirror.items.site);
  }

  /** Notes the document's own prefixes, and returns the URLs of the modules that it imports by name. */
  resolve({ found, links }: Scan): string[] {
    for (const [prefix, folder] of found.importPrefixes.slice(0, MAX_PREFIXES)) {
      const url = links.find(({ link }) => link === folder)?.url;
      if (!url || this.#folders.get(prefix) === url || this.#folders.size > MAX_PREFIXES) continue;
      this.#folders.set(prefix, url);
      setImportPrefixes(this.mirror.db, this.mirror.items.site, this.#folders);
    }
    return found.bareImports.flatMap((name) => {
      const [prefix, folder] =
        [...this.#folders].filter(([each]) => name.startsWith(each)).sort(([a], [b]) => b.length - a.length)[0] ?? [];
      const url = prefix && parseWebUrl(`./${name.slice(prefix.length)}`, folder);
      return url ? withoutFragment(url.href) : [];
    });
  }
}
