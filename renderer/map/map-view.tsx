import './map.css';
import { ListTree } from 'lucide-react';
import { useEffect, useLayoutEffect, useState } from 'react';
import { isSameSite, siteName, type LibrarySite } from '../../shared/library';
import type { MapSource } from '../../shared/site-map';
import { printable } from '../../shared/text';
import { useAddresses } from '../address/address-state';
import { useMainState } from '../app/main-state';
import { showMap, useViewState } from '../app/view-state';
import { refOf } from '../library/site-actions';
import { Pending, Placeholder } from '../widgets/placeholder';
import { follow, refresh, useMap } from './map-state';
import { MapTree } from './map-tree';
import { PreviewStep, RunStep, SiteStep } from './next-step';
import { SpacePicture } from './space-picture';

const RUN_REFRESH_MS = 750;

interface Choice {
  source: MapSource;
  /** The same for a running copy and for the site that it leaves. */
  name: string;
  label: string;
  site?: LibrarySite;
}

const nameOf = (folder: string, name: string) => JSON.stringify([folder, name]);

function useChoices(): Choice[] {
  const sites = useMainState((state) => state.library?.sites) ?? [];
  const current = useMainState((state) => state.queue.current);
  const isIdle = useMainState((state) => state.phase === 'idle');
  const isReviewed = useMainState(
    (state) => state.lastSite !== null || !state.summary?.starts.some(({ file }) => file),
  );
  const preview = useMap((state) => state.preview);
  // A run's map stays until the library has read what it left.
  const [last, setLast] = useState(isIdle ? null : current);
  if (!isIdle && current && current.id !== last?.id) setLast(current);
  const running = !isIdle || !isReviewed ? last : null;
  const hasFolders = sites.some(({ folder }) => folder !== sites[0]?.folder);
  const choices: Choice[] = sites.map((site) => ({
    source: refOf(site),
    name: nameOf(site.folder, siteName(site.starts)),
    label: siteName(site.starts) + (hasFolders ? ` in ${site.folder}` : ''),
    site,
  }));
  if (running) {
    const name = nameOf(running.folder, running.name);
    const at = choices.findIndex((choice) => choice.name === name);
    const [known] = at < 0 ? [] : choices.splice(at, 1);
    choices.unshift({ source: 'run', name, label: `Copying ${running.name}`, site: known?.site });
  }
  return preview ? [...choices, { source: 'preview', name: preview, label: 'Preview' }] : choices;
}

function Rules({ patterns }: { patterns: string[] }) {
  if (patterns.length === 0) return null;
  return (
    <section className="map-rules" aria-label="Rules">
      <h2>Rules</h2>
      <ul role="list" className="selectable">
        {patterns.map((rule, index) => (
          <li key={index}>{printable(rule)}</li>
        ))}
      </ul>
    </section>
  );
}

function ShownMap({ source, name, site }: Choice) {
  const view = useMap((state) => (state.name === name ? state.view : undefined));
  const fault = useMap((state) => (state.name === name ? state.fault : undefined));
  const own = useAddresses((state) => state.own);
  const question = JSON.stringify(source);
  useLayoutEffect(() => follow(JSON.parse(question) as MapSource, name), [question, name]);
  useEffect(refresh, [question, name, site, own]);
  useEffect(() => {
    const timer = source === 'run' ? setInterval(refresh, RUN_REFRESH_MS) : undefined;
    return () => clearInterval(timer);
  }, [source]);
  if (!view || fault) return <Pending title="Reading the records…" fault={fault} />;
  if (view.rows.length === 0)
    return source === 'run' ? (
      <Pending title="Waiting for the start page…" />
    ) : (
      <Placeholder icon={ListTree} title="Nothing was found" />
    );
  return (
    <>
      {source === 'preview' ? (
        <PreviewStep view={view} />
      ) : source === 'run' ? (
        <RunStep view={view} />
      ) : (
        site && <SiteStep site={site} view={view} />
      )}
      <div className="map-panes">
        <MapTree rows={view.rows} lackingWords={source === 'preview' ? '' : 'to fetch'} />
        <div className="map-side">
          {view.tiles.length > 0 && <SpacePicture tiles={view.tiles} isGuess={source === 'preview'} />}
          <Rules patterns={view.patterns} />
        </div>
      </div>
    </>
  );
}

/** The sections of a previewed, running or finished copy, each with a tick that takes or leaves it. */
export function MapView() {
  const choices = useChoices();
  const wanted = useViewState((state) => state.mapSource);
  const hasLibrary = useMainState((state) => state.library !== null);
  const isWanted = ({ source, site }: Choice) =>
    wanted === 'preview' ? source === wanted : site && isSameSite(site, wanted);
  const choice = choices.find(isWanted) ?? choices[0];
  if (!choice && !hasLibrary) return <Pending title="Reading the records…" />;
  if (!choice) {
    return (
      <Placeholder icon={ListTree} title="No map yet">
        Type an address and press Preview to see a site&apos;s sections, and to choose among them before you copy.
      </Placeholder>
    );
  }
  function choose(index: string): void {
    const { source, site } = choices[Number(index)] ?? {};
    showMap(source === 'preview' ? source : site ? refOf(site) : null);
  }
  return (
    <div className="map">
      <div className="pane-bar">
        <select
          className="fitted"
          aria-label="Site"
          value={choices.indexOf(choice)}
          onChange={({ target }) => choose(target.value)}
        >
          {choices.map(({ name, label }, index) => (
            <option key={name} value={index}>
              {label}
            </option>
          ))}
        </select>
        <span className="grow one-line muted">Untick a section to leave it out. Tick one to take it.</span>
      </div>
      <ShownMap key={choice.name} {...choice} />
    </div>
  );
}
