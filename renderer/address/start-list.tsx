import { List, X } from 'lucide-react';
import { publicAddress } from '../../shared/address';
import { useAddresses } from './address-state';

/** More than fit on the line. */
const SHOWN = 20;

/** Stands for several dropped or pasted addresses. */
export function StartList() {
  const list = useAddresses((state) => state.list);
  if (list.length === 0) return null;
  const shown = list.slice(0, SHOWN).map((address) => publicAddress(new URL(address)));
  return (
    <section className="banner start-list" aria-label="Addresses to copy">
      <List />
      <strong>{list.length.toLocaleString('en')} addresses</strong>
      <span className="grow one-line muted" title={shown.join('\n')}>
        {shown.join(', ')}
      </span>
      <button
        type="button"
        className="icon"
        aria-label="Clear the list"
        onClick={() => useAddresses.setState({ list: [] })}
      >
        <X />
      </button>
    </section>
  );
}
