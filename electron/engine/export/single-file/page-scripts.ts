import { isScriptShell, scriptsOf } from '../../links/script-signs';
import { needsOf } from '../../mirror/catalog/export-rows';
import type { CopyReader, SavedFile } from '../source/copy-reader';

/** Scripts go along if they can do their work from one file. Those that load more code or data would stop half-way. */
export function keepsScripts(copy: CopyReader, page: SavedFile, markup: string): boolean {
  if (copy.faces.get(page.id)) return false;
  if (isScriptShell(markup)) return true;
  const scripts = copy.copies.linksOf(page.id)?.targets.filter(({ role }) => role === 'script') ?? [];
  const needs = [page, ...scripts].flatMap(({ id }) => needsOf(copy.db, id));
  const loadsMore = needs.some(
    ({ target, role, source }) =>
      (role === 'script' || source === 'data') && copy.get(target) && !scripts.some(({ id }) => id === target),
  );
  return !loadsMore && !scriptsOf(markup).hasModules;
}
