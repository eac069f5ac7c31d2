import { Eye, Folder, ListPlus, Play, SkipForward, Square } from 'lucide-react';
import { AddressField } from '../address/address-field';
import { RenderChoice, ScopeChoice } from '../address/scope-choice';
import { SettingsButton } from '../address/settings-button';
import { openSetup } from '../setup/setup-state';
import { AddressSession } from '../sign-in/session-links';
import { ActionButton } from './action-button';
import { useMainState } from './main-state';
import { attempt } from './view-state';

export function Toolbar() {
  const folder = useMainState((state) => state.folder);
  const isIdle = useMainState((state) => state.phase === 'idle');
  return (
    <header className="toolbar">
      <div className="row">
        <AddressField />
        <ScopeChoice />
        <ActionButton action="start" icon={Play} className="primary" />
        <ActionButton action="stop" icon={Square} />
        <ActionButton action="skip" icon={SkipForward} />
      </div>
      <div className="row small links">
        <p className="row grow muted">
          <Folder />
          <span className="one-line" title={folder}>
            Copies go to {folder}
          </span>
          <button type="button" className="link" aria-label="Change folder…" onClick={() => attempt(() => openSetup())}>
            Change…
          </button>
        </p>
        <RenderChoice />
        <AddressSession />
        <SettingsButton />
        <ActionButton action={isIdle ? 'preview' : 'enqueue'} icon={isIdle ? Eye : ListPlus} className="link" />
      </div>
    </header>
  );
}
