// What only the window knows.
import { create } from 'zustand';
import { messageOf } from '../../shared/errors';
import type { SiteRef } from '../../shared/library';

export const VIEWS = ['activity', 'problems', 'library', 'search', 'map'] as const;
export type View = (typeof VIEWS)[number];

interface ViewState {
  view: View;
  dialog: 'setup' | 'help' | 'about' | 'preview' | 'import' | null;
  /** Why the user's last action failed. */
  complaint: string | null;
  selectedTransferId: number | undefined;
  /** Whose problems are shown; the latest site's, if null. */
  problemsSite: SiteRef | null;
  /** Whose map is shown; if null, that of the running copy or else of the latest site. */
  mapSource: SiteRef | 'preview' | null;
  /** Whose changes are shown, in which run if one was named. */
  changes: { site: SiteRef; run?: number } | null;
  /** The user has started a copy and touched nothing since, so its end may move the focus to Open copy. */
  awaitsCopy: boolean;
}

export const useViewState = create<ViewState>(() => ({
  view: 'activity',
  dialog: null,
  complaint: null,
  selectedTransferId: undefined,
  problemsSite: null,
  mapSource: null,
  changes: null,
  awaitsCopy: false,
}));

export const showView = (view: View): void => useViewState.setState({ view, dialog: null, changes: null });
export const showProblems = (problemsSite: SiteRef | null): void =>
  useViewState.setState({ view: 'problems', problemsSite });
export const showMap = (mapSource: ViewState['mapSource']): void =>
  useViewState.setState({ view: 'map', mapSource, dialog: null, changes: null });
export const showChanges = (changes: ViewState['changes']): void => useViewState.setState({ changes });
export const closeDialog = (): void => useViewState.setState({ dialog: null });
export const clearComplaint = (): void => useViewState.setState({ complaint: null });

/** Does what the user asked for, and shows the reason if it fails. */
export function attempt(step: () => unknown): void {
  clearComplaint();
  new Promise((resolve) => resolve(step())).catch((error: unknown) =>
    useViewState.setState({ complaint: messageOf(error) }),
  );
}
