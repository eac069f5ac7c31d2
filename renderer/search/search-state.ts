import { flushSync } from 'react-dom';
import { create } from 'zustand';
import type { SiteRef } from '../../shared/library';
import { showView } from '../app/view-state';
import { FIND_FIELD_ID } from '../widgets/find-field';

/** With no site, all of them are searched. */
export const useSearch = create<{ words: string; site: SiteRef | null }>(() => ({ words: '', site: null }));

export function showSearch(): void {
  flushSync(() => showView('search'));
  document.getElementById(FIND_FIELD_ID)?.focus();
}

export function searchIn(site: SiteRef): void {
  useSearch.setState({ site });
  showSearch();
}
