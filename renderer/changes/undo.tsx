// Undoing an update, and redoing it.
import { CircleAlert, Info, Redo2, TriangleAlert, Undo2, type LucideIcon } from 'lucide-react';
import { useState } from 'react';
import type { ChangeList } from '../../shared/changes';
import { messageOf } from '../../shared/errors';
import type { SiteRef } from '../../shared/library';
import { printable } from '../../shared/text';
import { request } from '../app/bridge';
import { formatDate } from '../app/figures';
import { WarningDialog } from '../widgets/warning-dialog';

export interface Undoing {
  /** Grows each time that the copy has been changed from here. */
  turn: number;
  /** The run that the rest is about. */
  run?: number;
  isBusy?: true;
  notes?: string[];
  fault?: string;
}

const WARNING =
  'The files that this update changed or removed are put back as they were, and those that it added are taken out. ' +
  'You can redo it afterwards. The next update fetches the changes again.';
const NOT_POSSIBLE = {
  'not-latest': 'Only the latest update can be undone.',
  'not-kept': 'What it replaced was not all kept, so it cannot be undone.',
};

interface Props {
  site: SiteRef;
  list: ChangeList;
  undoing: Undoing;
  isWaiting: boolean;
  onChange: (undoing: Undoing) => void;
}

/** One button for both, which is never disabled while it works, so that it keeps the focus. */
export function UndoButton({ site, list, undoing, isWaiting, onChange }: Props) {
  const [{ run, undo, isUndone }, { turn, isBusy }] = [list, undoing];
  const [isAsking, setAsking] = useState(false);
  if (undo === 'none') return null;
  if (undo !== 'possible') return <p className="muted small">{NOT_POSSIBLE[undo]}</p>;
  function carryOut(channel: 'past:undo' | 'past:redo'): void {
    onChange({ turn, run, isBusy: true });
    request(channel, { site, run }).then(
      (notes) => onChange({ turn: turn + 1, run, notes }),
      (error: unknown) => onChange({ turn, run, fault: messageOf(error) }),
    );
  }
  const isReady = !isBusy && !isWaiting;
  const press = () => (isUndone ? carryOut('past:redo') : setAsking(true));
  return (
    <>
      <button type="button" aria-disabled={!isReady} onClick={isReady ? press : undefined}>
        {isUndone ? <Redo2 /> : <Undo2 />}
        {isUndone ? 'Redo this update' : 'Undo this update…'}
      </button>
      {isAsking && (
        <WarningDialog
          label="Undo this update"
          warning={WARNING}
          onConfirm={() => carryOut('past:undo')}
          onClose={() => setAsking(false)}
        />
      )}
    </>
  );
}

function Remark({ tone = '', icon: Icon, text }: { tone?: string; icon: LucideIcon; text: string }) {
  return (
    <div className={`banner ${tone}`}>
      <Icon />
      <p className="grow selectable">{printable(text)}</p>
    </div>
  );
}

/** How the listed update stands to the copy as it is now. */
export function UndoState({ list, undoing }: Pick<Props, 'list' | 'undoing'>) {
  const { run, updates, isUndone, quietSinceMs } = list;
  const { isBusy, fault, notes } = undoing.run === run ? undoing : ({} as Undoing);
  const isQuiet = quietSinceMs !== null && run === updates[0]?.run;
  return (
    <div className="notices" role="status">
      {isBusy && <Remark icon={Info} text="Putting the files back…" />}
      {!isBusy && isUndone && <Remark tone="warning" icon={Undo2} text="This update has been undone." />}
      {isQuiet && <Remark icon={Info} text={`Nothing changed in the latest update, of ${formatDate(quietSinceMs)}.`} />}
      {notes?.map((note) => (
        <Remark key={note} tone="warning" icon={TriangleAlert} text={note} />
      ))}
      {fault && <Remark tone="danger" icon={CircleAlert} text={fault} />}
    </div>
  );
}
