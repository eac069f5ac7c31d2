import { Folder, Play, Settings, SkipForward, Square } from 'lucide-react';
import { AddressField } from '../address/address-field';
import { openSetup } from '../setup/setup-state';
import { ActionButton } from './action-button';
import { useMainState } from './main-state';
import { attempt } from './view-state';

export function Toolbar() {
  const folder = useMainState((state) => state.folder);
  return (
    <header className="toolbar">
      <div className="row">
        <AddressField />
        <ActionButton action="start" icon={Play} className="primary" />
        <ActionButton action="stop" icon={Square} />
        <ActionButton action="skip" icon={SkipForward} />
        <ActionButton action="setup" icon={Settings} label="Setup" />
      </div>
      {folder && (
        <p className="row muted destination">
          <Folder />
          <span className="one-line" title={folder}>
            Copies go to {folder}
          </span>
          <button type="button" className="link" onClick={() => attempt(() => openSetup('Paths'))}>
            Change folder…
          </button>
        </p>
      )}
    </header>
  );
}
