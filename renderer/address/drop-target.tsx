import { Download } from 'lucide-react';
import { useEffect, useState } from 'react';
import { splitTyped } from '../../shared/addresses-in-text';
import { attempt, useViewState } from '../app/view-state';
import { holdsConfiguration, takeConfiguration } from '../import/import-state';
import { FIND_FIELD_ID } from '../widgets/find-field';
import { ADDRESS_FIELD_ID, takeAddresses } from './address-state';
import { addressesIn } from './transferred';

function take(event: Event, data: DataTransfer | null): void {
  event.preventDefault();
  if (!data || document.querySelector('dialog[open]')) return;
  if (holdsConfiguration(data)) attempt(() => takeConfiguration(data));
  else attempt(async () => takeAddresses(await addressesIn(data)));
}

/** A paste into a search field, or one line into the address field, is editing, unless that line has several addresses. */
function isEditing({ target, clipboardData }: ClipboardEvent): boolean {
  const text = clipboardData?.getData('text/plain').trim() ?? '';
  if (target instanceof Element && target.id === FIND_FIELD_ID) return true;
  const isInField = target instanceof Element && target.id === ADDRESS_FIELD_ID;
  return isInField && !clipboardData?.files.length && !/[\r\n]/.test(text) && splitTyped(text).length <= 1;
}

/** Takes drops and pastes anywhere in the window, unless a dialog is open. */
export function DropTarget() {
  const isActive = useViewState((state) => state.dialog === null);
  const [isOver, setOver] = useState(false);

  useEffect(() => {
    if (!isActive) return;
    const listening = new AbortController();
    const on = <Type extends keyof WindowEventMap>(type: Type, listener: (event: WindowEventMap[Type]) => void) =>
      window.addEventListener(type, listener, { signal: listening.signal });
    on('dragover', (event) => {
      event.preventDefault();
      setOver(true);
    });
    on('dragleave', ({ relatedTarget }) => setOver(relatedTarget !== null));
    on('drop', (event) => {
      setOver(false);
      take(event, event.dataTransfer);
    });
    on('paste', (event) => {
      if (!isEditing(event)) take(event, event.clipboardData);
    });
    return () => listening.abort();
  }, [isActive]);

  if (!isOver || !isActive) return null;
  return (
    <div className="drop-target">
      <Download />
      Drop a link, a shortcut, a list file or a w3mir configuration
    </div>
  );
}
