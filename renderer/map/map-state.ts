// The map's rows as main last gave them, and what the user has done since.
import { create } from 'zustand';
import { messageOf } from '../../shared/errors';
import { MOST_CHILDREN, ROWS_A_STEP } from '../../shared/site-map';
import type { BranchRow, MapSource, OpenBranches, RuledView } from '../../shared/site-map';
import { changeOwn, nextOptions, useAddresses } from '../address/address-state';
import { request } from '../app/bridge';
import { attempt, useViewState } from '../app/view-state';

interface MapState {
  source: MapSource | null;
  /** Tells one site from another. A running copy keeps its open branches when it ends. */
  name: string;
  view: RuledView | undefined;
  fault: string | undefined;
  open: OpenBranches;
  /** The key of the row that has the keyboard. */
  active: string;
  /** Ticks that are shown ahead of main's answer, the oldest first. */
  pending: { key: string; isTicked: boolean }[];
  /** A site's rules from a tick until the library has them. */
  draft: string[] | undefined;
  /** The name of the last preview, while the address field holds what it was of and that has not been started. */
  preview: string | null;
}

const FRESH = { view: undefined, fault: undefined, open: {}, active: '', pending: [], draft: undefined };

export const useMap = create<MapState>(() => ({ source: null, name: '', preview: null, ...FRESH }));

/** All that a preview depends on, less the rules, which the map applies by itself. */
const previewedIn = ({ typed, links, own }: ReturnType<typeof useAddresses.getState>) =>
  JSON.stringify([typed, links, { ...own, patterns: undefined }]);

useAddresses.subscribe((state, before) => {
  const isStarted = state.isSpent && !before.isSpent;
  if (!isStarted && state.list === before.list && previewedIn(state) === previewedIn(before)) return;
  useMap.setState({ preview: null });
  if (isStarted || useViewState.getState().mapSource === 'preview') useViewState.setState({ mapSource: null });
});

let previews = 0;

export function notePreview(): void {
  useMap.setState({ preview: `preview ${++previews}` });
  useViewState.setState({ mapSource: 'preview' });
}

export function follow(source: MapSource, name: string): void {
  const now = useMap.getState();
  if (JSON.stringify(source) === JSON.stringify(now.source) && name === now.name) return;
  useMap.setState({ ...(name !== now.name && FRESH), source, name, draft: undefined });
}

/** Undefined where main knows them best. */
const patternsOf = ({ source, draft }: MapState) => (source === 'preview' ? nextOptions().patterns : draft);

let work: Promise<unknown> = Promise.resolve();
let isRefreshDue = false;

/** One at a time, since each tick builds on the rules that the last one left. */
function inTurn(step: () => Promise<void>): Promise<void> {
  const done = work.then(step);
  work = done.catch(() => undefined);
  return done;
}

async function load(): Promise<void> {
  const state = useMap.getState();
  const { source, name, open } = state;
  if (!source) return;
  const answer = await request('map:view', { source, open, patterns: patternsOf(state) }).then(
    (view) => ({ view, fault: undefined }),
    (error: unknown) => ({ fault: messageOf(error) }),
  );
  if (useMap.getState().name === name) useMap.setState(answer);
}

export function refresh(): void {
  if (isRefreshDue) return;
  isRefreshDue = true;
  void inTurn(() => {
    isRefreshDue = false;
    return load();
  });
}

export function setLimit(key: string, limit: number): void {
  useMap.setState(({ open }) => ({ open: { ...open, [key]: Math.min(limit, MOST_CHILDREN) } }));
  refresh();
}

/** Opens the branches that lead to the last of these keys, and gives that one the keyboard. */
export function reveal(path: string[]): void {
  const { open } = useMap.getState();
  const opened = path.slice(0, -1).map((key) => [key, Math.max(open[key] ?? 0, ROWS_A_STEP)] as const);
  useMap.setState({ open: { ...open, ...Object.fromEntries(opened) }, active: path.at(-1) ?? '' });
  refresh();
}

function store(source: MapSource, patterns: string[]): void {
  if (source === 'preview') changeOwn({ patterns });
  if (typeof source !== 'object') return;
  const isShown = () => JSON.stringify(useMap.getState().source) === JSON.stringify(source);
  if (isShown()) useMap.setState({ draft: patterns });
  attempt(() =>
    request('site:configure', { site: source, changes: { patterns } }).finally(() => {
      if (useMap.getState().draft === patterns) useMap.setState({ draft: undefined });
    }),
  );
}

export function toggle({ key, tick, isFixed, kind }: BranchRow): void {
  const { name, open, pending } = useMap.getState();
  if (isFixed || kind === 'others') return;
  const wish = { key, isTicked: tick !== 'all' };
  const asked = useMap.getState();
  useMap.setState({ pending: [...pending, wish] });
  attempt(() =>
    inTurn(async () => {
      // The run may have ended meanwhile, and its site is then the source.
      const state = useMap.getState().name === name ? useMap.getState() : asked;
      const { source } = state;
      try {
        if (source) store(source, await request('map:tick', { source, open, patterns: patternsOf(state), ...wish }));
        await load();
      } finally {
        useMap.setState((now) => ({ pending: now.pending.filter((each) => each !== wish) }));
      }
    }),
  );
}
