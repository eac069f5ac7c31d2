import { CircleAlert, TriangleAlert, X } from 'lucide-react';
import { printable } from '../../shared/text';
import { request } from './bridge';
import { useMainState } from './main-state';
import { clearComplaint, useViewState } from './view-state';

function Notice({ tone, text, onDismiss }: { tone: 'danger' | 'warning'; text: string; onDismiss: () => void }) {
  return (
    <div className={`banner notice ${tone}`}>
      {tone === 'danger' ? <CircleAlert /> : <TriangleAlert />}
      <p role="alert" className="grow selectable">
        {printable(text)}
      </p>
      <button type="button" className="icon" aria-label="Dismiss" onClick={onDismiss}>
        <X />
      </button>
    </div>
  );
}

export function Notices() {
  const notices = useMainState((state) => state.notices);
  const complaint = useViewState((state) => state.complaint);
  return (
    <div className="notices">
      {complaint && <Notice tone="danger" text={complaint} onDismiss={clearComplaint} />}
      {notices
        .filter((text) => text !== complaint)
        .map((text) => (
          <Notice key={text} tone="warning" text={text} onDismiss={() => void request('notice:dismiss', text)} />
        ))}
    </div>
  );
}
