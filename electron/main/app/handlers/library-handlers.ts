// What main does for each request about copies that are on disk.
import path from 'node:path';
import { UserError } from '../../../../shared/errors';
import type { Payload } from '../../../../shared/ipc';
import { isSameSite, type ItemGroup, type SiteRef } from '../../../../shared/library';
import { plural } from '../../../../shared/text';
import { keyOf, siteOptionsIn, updateOf } from '../../runs/queued-copies';
import { inSetupWords } from '../../settings/setup-words';
import { siteCommands } from '../../sites/site-command';
import { chooseCopyFolder } from '../../window/file-dialogs';
import type { Handlers } from '../../window/ipc';
import type { Services } from '../services';

type LibraryHandlers = Pick<Handlers, Extract<keyof Handlers, `${'library' | 'site' | 'search'}:${string}`>>;

export const reworded = (groups: ItemGroup[]): ItemGroup[] =>
  groups.map((group) => ({
    ...group,
    items: group.items.map((item) => ({ ...item, detail: item.detail && inSetupWords(item.detail) })),
  }));

/** The window names the group, and main works out the remedy anew. */
async function update({ site: ref, groupKey, quick }: Payload<'site:update'>, services: Services): Promise<void> {
  const { library, copier } = services;
  // The command, or "Skip this folder", may have changed the site's options since they were read.
  await library.read([library.site(ref).folder]);
  const groups = groupKey === undefined ? [] : (await library.problemsOf(ref)).groups;
  const remedy = groups.find(({ key }) => key === groupKey)?.remedy;
  if (groupKey !== undefined && !remedy) throw new UserError('That problem is no longer there.');
  const copy = updateOf(library.site(ref), remedy);
  copier.add([quick ? { ...copy, options: { ...copy.options, quick } } : copy]);
}

async function updateAll(refs: SiteRef[], { library, copier }: Services): Promise<void> {
  await library.refresh();
  copier.add(refs.map((ref) => updateOf(library.site(ref))));
}

function configure({ site: ref, changes }: Payload<'site:configure'>, { library, copier }: Services): Promise<void> {
  const [site, checked] = [library.site(ref), siteOptionsIn(changes)];
  copier.queue.amend(keyOf(updateOf(site)), checked);
  return library.configure(site, checked);
}

async function remove({ site: ref, ...choices }: Payload<'site:remove'>, services: Services): Promise<void> {
  const { store, library, threads, copier, searcher, pictures } = services;
  const site = library.site(ref);
  const kept = await threads.run('remove', { site: ref, ...choices });
  copier.queue.remove((copy) => keyOf(copy) === keyOf(updateOf(site)));
  library.schedule(site, null);
  await pictures.forget(site);
  if (isSameSite(site, store.state.lastSite)) store.update({ summary: null, hasPage: false, lastSite: null });
  if (kept > 0) store.notify([`Sitesip kept ${plural(kept, 'file')} that you had changed, in ${site.folder}.`]);
  await library.read([site.folder]);
  if (!library.sites.some(({ folder }) => folder === site.folder)) await library.forget(site.folder);
  searcher.indexLater(site.folder);
}

async function addFolder({ window, library, threads }: Services): Promise<void> {
  const folder = await chooseCopyFolder(window);
  if (!folder) return;
  // Refuses a folder that holds no copy.
  await threads.run('sites', folder);
  library.remember(folder);
  await library.read([folder]);
}

export function createLibraryHandlers(services: Services): LibraryHandlers {
  const { library, searcher, opener, pictures, setup, appFolder } = services;
  return {
    'library:refresh': () => library.refresh(),
    'library:update': (sites) => updateAll(sites, services),
    'library:add-folder': () => addFolder(services),
    'library:forget-folder': (folder) => {
      opener.close(folder);
      return library.forget(folder);
    },
    'site:open': ({ site, what }) =>
      opener.open(what, { folder: site.folder, starts: [{ file: library.site(site).startFile }] }),
    'site:update': (request) => update(request, services),
    'site:configure': (request) => configure(request, services),
    'site:remove': (request) => remove(request, services),
    'site:schedule': ({ site, every }) => library.schedule(library.site(site), every),
    'site:problems': async (query) => reworded((await library.problemsOf(query)).groups),
    'site:looks': (site) => pictures.of(library.site(site)),
    'site:commands': (site) => siteCommands(library.site(site), setup.stored(), appFolder),
    'search:run': (search) => searcher.search(search),
    'search:open': ({ folder, file }) => {
      const isKnown = library.sites.some((site) => site.folder === folder);
      return opener.open('page', isKnown ? { folder, starts: [{ file: path.join(folder, file) }] } : null, false);
    },
  };
}
