import { SlidersHorizontal } from 'lucide-react';
import { useShallow } from 'zustand/react/shallow';
import { ACTIONS } from '../../shared/actions';
import { DEFAULTS, type OptionName } from '../../shared/options/schema';
import { perform } from '../app/actions';
import { useMainState } from '../app/main-state';
import { differencesOf } from '../library/site-text';
import { nextOptions, useAddresses } from './address-state';

/** Counts the settings that hold for the address, unless the choices beside it show them all. */
export function SettingsButton() {
  // `nextOptions` reads both stores.
  useAddresses();
  const { setup } = useMainState(useShallow(({ setup, library }) => ({ setup, library })));
  const options = nextOptions();
  const differences = (unsaid: OptionName[]) => differencesOf(options, setup?.options ?? DEFAULTS, unsaid);
  const own = differences(['links', 'render']).length > 0 ? differences([]) : [];
  return (
    <button type="button" className="link" title={own.join('\n')} onClick={() => perform('rules')}>
      <SlidersHorizontal />
      {ACTIONS.rules.label}
      {own.length > 0 && (
        <span aria-hidden className="badge">
          {own.length}
        </span>
      )}
    </button>
  );
}
