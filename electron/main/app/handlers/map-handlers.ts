// What main does for a preview, and for each request about a map.
import path from 'node:path';
import { UserError } from '../../../../shared/errors';
import type { SiteRef } from '../../../../shared/library';
import { DEFAULTS } from '../../../../shared/options/schema';
import type { MapSource } from '../../../../shared/site-map';
import { updateOf } from '../../runs/queued-copies';
import { MapThread, type MapSubject } from '../../threads/map-thread';
import type { Handlers } from '../../window/ipc';
import type { Services } from '../services';
import { reworded } from './library-handlers';

type MapHandlers = Pick<Handlers, Extract<keyof Handlers, `map:${string}` | 'preview:start'>>;

interface Known {
  subject: MapSubject;
  patterns: string[];
}

export function createMapHandlers({ appFolder, store, library, runner, copier }: Services): MapHandlers {
  const thread = new MapThread(path.join(appFolder, 'map-worker.js'));
  let previews = 0;
  let previewed: Known | undefined;

  function ofSite(ref: SiteRef): Known {
    const { folder, id, starts, options, timeMs, files, bytes } = library.site(ref);
    const { patterns, ...others } = { ...DEFAULTS, ...options };
    const version = JSON.stringify([folder, id, timeMs, files, bytes, others]);
    return {
      subject: { version, site: { folder, starts, options: { ...others, patterns } }, isRunning: false },
      patterns,
    };
  }

  async function find(source: MapSource): Promise<Known> {
    if (typeof source === 'object') return ofSite(source);
    if (source === 'preview') {
      if (!previewed) throw new UserError('There is no preview to show.');
      return previewed;
    }
    const { number, ...site } = await runner.live();
    return { subject: { version: `run ${number}`, site, isRunning: true }, patterns: site.options.patterns };
  }

  return {
    async 'preview:start'(request) {
      const version = `preview ${++previews}`;
      const { groups, queued, surveyed, patterns } = await copier.preview(request);
      if (!surveyed || version !== `preview ${previews}`) return { groups: reworded(groups), queued, estimate: null };
      previewed = { subject: { version, surveyed }, patterns };
      const { estimate } = await thread.ask(previewed.subject, 'view', patterns, {});
      return { groups: reworded(groups), queued, estimate };
    },
    async 'map:view'({ source, patterns: given, open }) {
      const { subject, patterns: own } = await find(source);
      const patterns = given ?? own;
      return { ...(await thread.ask(subject, 'view', patterns, open)), patterns };
    },
    async 'map:tick'({ source, patterns: given, open, key, isTicked }) {
      const { subject, patterns: own } = await find(source);
      const patterns = await thread.ask(subject, 'tick', given ?? own, open, key, isTicked);
      if (source === 'run') await runner.setPatterns(patterns);
      return patterns;
    },
    async 'map:trim'({ site, patterns }) {
      const known = ofSite(site);
      const items = await thread.ask(known.subject, 'unticked', patterns);
      if (store.state.queue.current) throw new UserError('A copy is under way. Wait for it to end, or stop it.');
      const copy = updateOf(library.site(site));
      if (JSON.stringify(copy.options.patterns ?? []) !== JSON.stringify(patterns))
        throw new UserError("The site's rules have changed, so nothing was trimmed. Look at the map again.");
      copier.trim(copy, items);
    },
  };
}
