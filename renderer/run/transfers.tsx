import { SkipForward } from 'lucide-react';
import type { Transfer } from '../../shared/events';
import { formatBytes } from '../../shared/text';
import { request } from '../app/bridge';
import { useMainState } from '../app/main-state';
import { attempt, useViewState } from '../app/view-state';
import { SkipFolderButton } from './skip-folder-button';

function TransferRow({ id, url, bytes, size }: Transfer) {
  const isSelected = useViewState((state) => state.selectedTransferId === id);
  const select = () => useViewState.setState({ selectedTransferId: id });
  const amount = size === null ? formatBytes(bytes) : `${formatBytes(bytes)} of ${formatBytes(size)}`;
  const isWaiting = size === null && bytes === 0;
  return (
    <li aria-current={isSelected} onMouseDown={select} onFocus={select}>
      <span className="one-line keep-end" title={url}>
        <bdi>{url}</bdi>
      </span>
      <span className="muted">{isWaiting ? 'Waiting' : amount}</span>
      <progress aria-hidden max={size || 1} value={size === null && !isWaiting ? undefined : bytes} />
      <div>
        <button
          type="button"
          className="icon"
          aria-label={`Skip ${url}`}
          title="Skip this item"
          onClick={() => attempt(() => request('run:skip', id))}
        >
          <SkipForward />
        </button>
        <SkipFolderButton url={url} />
      </div>
    </li>
  );
}

/** The items under way. The toolbar's Skip gives up the selected one. */
export function Transfers() {
  const transfers = useMainState((state) => state.progress.transfers);
  return (
    <ul role="list" aria-label="Transfers" className="transfers">
      {transfers.map((transfer) => (
        <TransferRow key={transfer.id} {...transfer} />
      ))}
    </ul>
  );
}
