// What main does for each request about a site's earlier versions.
import { UserError } from '../../../../shared/errors';
import type { Payload } from '../../../../shared/ipc';
import type { SiteRef } from '../../../../shared/library';
import type { Handlers } from '../../window/ipc';
import type { Services } from '../services';

type PastHandlers = Pick<Handlers, Extract<keyof Handlers, `past:${string}`>>;

async function setUndone({ site, run }: Payload<'past:undo'>, isUndone: boolean, services: Services) {
  const { store, library, threads, searcher } = services;
  const { folder } = library.site(site);
  // A run of another program is kept out by the folder's lock.
  if (store.state.queue.current?.folder === folder)
    throw new UserError('A copy is under way in the same folder. Wait for it to end, or stop it.');
  const notes = await threads.run('undo', { folder, run, isUndone });
  await library.read([folder]);
  searcher.indexLater(folder);
  return notes;
}

export function createPastHandlers(services: Services): PastHandlers {
  const { library, threads, opener } = services;
  const folderOf = (site: SiteRef) => library.site(site).folder;
  let listing = new AbortController();
  return {
    'past:changes': ({ site, run }) => {
      // The window has dropped its earlier question.
      listing.abort();
      listing = new AbortController();
      return threads.run('changes', { site: { folder: folderOf(site), id: site.id }, run }, listing.signal);
    },
    'past:diff': ({ site, url, run }) => threads.run('diff', { folder: folderOf(site), url, run }),
    'past:versions': async ({ site, url }) =>
      (await threads.run('versions', { folder: folderOf(site), url }))?.reverse() ?? [],
    'past:open': ({ site, url, run }) => opener.openVersion(folderOf(site), url, run),
    'past:undo': (request) => setUndone(request, true, services),
    'past:redo': (request) => setUndone(request, false, services),
    'past:size': async (site) => (await threads.run('history', folderOf(site))).keptBytes,
  };
}
