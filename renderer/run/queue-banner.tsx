import { ChevronRight, X } from 'lucide-react';
import { useState } from 'react';
import type { QueueView } from '../../shared/window-state';
import { request } from '../app/bridge';
import { counted, formatCount } from '../app/figures';
import { useMainState } from '../app/main-state';
import { attempt } from '../app/view-state';

function headline({ waiting, held }: QueueView): string {
  if (held === 0) return `${counted(waiting, 'site')} waiting`;
  const unfinished = held === 1 ? '1 copy is unfinished' : `${formatCount(held)} copies are unfinished`;
  return waiting === 0 ? unfinished : `${formatCount(waiting)} waiting, and ${unfinished}`;
}

/** The sites that wait their turn, and the offer to go on with those that a Stop or the last launch left. */
export function QueueBanner() {
  const queue = useMainState((state) => state.queue);
  const [isOpen, setOpen] = useState(false);
  const { entries, waiting, held } = queue;
  if (entries.length === 0) return null;
  const remove = (id?: number) => () => attempt(() => request('queue:remove', id));
  return (
    <section className={held > 0 ? 'queue held' : 'queue'} aria-label="Queue">
      <div className="row">
        <button type="button" className="disclosure grow" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          <ChevronRight />
          <strong>{headline(queue)}</strong>
          <span className="one-line muted">{entries.map(({ name }) => name).join(', ')}</span>
        </button>
        {held > 0 && (
          <button type="button" className="primary" onClick={() => attempt(() => request('queue:go-on'))}>
            Go on
          </button>
        )}
        <button type="button" title="Empties the queue. What has been saved stays." onClick={remove()}>
          Clear queue
        </button>
      </div>
      {isOpen && (
        <ul role="list" className="small">
          {entries.map(({ id, name }) => (
            <li key={id} className="row">
              <span className="grow one-line">{name}</span>
              <button type="button" className="icon" aria-label={`Take ${name} off the queue`} onClick={remove(id)}>
                <X />
              </button>
            </li>
          ))}
          {waiting + held > entries.length && (
            <li className="muted">and {formatCount(waiting + held - entries.length)} more</li>
          )}
        </ul>
      )}
    </section>
  );
}
