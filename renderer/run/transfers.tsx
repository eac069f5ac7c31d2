import './run.css';
import type { Transfer } from '../../shared/events';
import { formatBytes } from '../../shared/text';
import { useMainState } from '../app/main-state';
import { useViewState } from '../app/view-state';
import { ListBox } from '../widgets/list-box';

function TransferRow({ url, bytes, size }: Transfer) {
  const amount = size === null ? formatBytes(bytes) : `${formatBytes(bytes)} of ${formatBytes(size)}`;
  const isWaiting = size === null && bytes === 0;
  return (
    <>
      <span className="one-line" title={url}>
        {url}
      </span>
      <span className="muted amount">{isWaiting ? 'Waiting' : amount}</span>
      <progress aria-hidden max={size || 1} value={size === null && !isWaiting ? undefined : bytes} />
    </>
  );
}

/** The items under way. Skip gives up the selected one. */
export function Transfers() {
  const transfers = useMainState((state) => state.progress.transfers);
  const selected = useViewState((state) => state.selectedTransferId);
  return (
    <section className="transfers">
      <h2 className="pane-title">Transfers</h2>
      <ListBox
        label="Transfers"
        className="transfer-list"
        items={transfers}
        keyOf={({ id }) => id}
        selected={selected}
        onSelect={(selectedTransferId) => useViewState.setState({ selectedTransferId })}
      >
        {(transfer) => <TransferRow {...transfer} />}
      </ListBox>
    </section>
  );
}
