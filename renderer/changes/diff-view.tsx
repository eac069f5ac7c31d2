import { useState } from 'react';
import type { DiffLine, FileDiff, Piece, Reference } from '../../shared/diff';
import { EXTENT_NOTES, sizesText } from '../../shared/diff-text';
import type { Payload } from '../../shared/ipc';
import { printable } from '../../shared/text';
import { formatCount } from '../app/figures';
import { useAnswer } from '../app/use-answer';
import { Fault } from '../widgets/fault';

const FIRST_LINES = 30;
const LINES_A_STEP = 300;
const SIGNS = { same: '', folded: '', changed: '±', added: '+', removed: '−' };

/** Few screen readers announce <ins> and <del>, so the words are there too. */
function Marked({ text, mark }: Piece) {
  const shown = printable(text.replaceAll('\t', '    '));
  if (mark !== 'added' && mark !== 'removed') return <span className={mark && 'muted'}>{shown}</span>;
  const Mark = mark === 'added' ? 'ins' : 'del';
  // The one space that joins added or removed words to their sentence looks better unmarked.
  const [, lead, words = shown] = /^( )(\S.*)/s.exec(shown) ?? [];
  return (
    <>
      {lead}
      <span className="unseen"> {mark}: </span>
      <Mark>{words}</Mark>
    </>
  );
}

function Line({ kind, change, pieces }: DiffLine) {
  if (change === 'folded')
    return (
      <p className="line folded muted" title="Text that did not change">
        ⋯
      </p>
    );
  return (
    <p className={`line ${change} ${kind}-block`} data-sign={SIGNS[change]} dir="auto">
      {kind === 'title' && <span className="label">Title</span>}
      {pieces.map((piece, at) => (
        <Marked key={at} {...piece} />
      ))}
    </p>
  );
}

function ReferenceLine({ kind, change, url, text }: Reference) {
  return (
    <p className={`line small ${change}`} data-sign={SIGNS[change]}>
      <span className="label">{kind === 'link' ? 'Link' : 'Picture'}</span>
      <Marked text={url} mark={change} />
      {text && <span className="muted"> {printable(text)}</span>}
    </p>
  );
}

/** The words that were added and removed, in the text around them. */
export function DiffView({ diff }: { diff: FileDiff }) {
  const [shown, setShown] = useState(FIRST_LINES);
  const { lines, references, extent } = diff;
  const note = extent === 'bytes' ? `Not compared as text: ${sizesText(diff)}` : EXTENT_NOTES[extent];
  const left = lines.length + references.length - shown;
  return (
    <div className="diff selectable">
      {note && <p className="muted">{note}</p>}
      {!note && lines.length === 0 && <p className="muted">It has no text.</p>}
      {lines.slice(0, shown).map((line, at) => (
        <Line key={at} {...line} />
      ))}
      {references.slice(0, Math.max(0, shown - lines.length)).map((reference, at) => (
        <ReferenceLine key={at} {...reference} />
      ))}
      {left <= 0 && diff.isCut && (
        <p className="muted small">The rest is too long to show here; “sitesip diff” prints it all.</p>
      )}
      {left > 0 && (
        <button type="button" className="link small" onClick={() => setShown(shown + LINES_A_STEP)}>
          Show more lines ({formatCount(left)} left)
        </button>
      )}
    </div>
  );
}

/** What one run changed in one page, compared when it is first shown. */
export function FetchedDiff(question: Payload<'past:diff'>) {
  const { value: diff, fault } = useAnswer('past:diff', question);
  if (fault) return <Fault text={fault} />;
  return diff ? <DiffView diff={diff} /> : <p className="muted">Comparing the versions…</p>;
}
