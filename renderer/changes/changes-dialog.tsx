import './changes.css';
import { useState } from 'react';
import type { ChangeList } from '../../shared/changes';
import type { PastRun } from '../../shared/history';
import { isSameSite, siteName, type SiteRef } from '../../shared/library';
import { formatDate } from '../app/figures';
import { useMainState } from '../app/main-state';
import { useAnswer } from '../app/use-answer';
import { showChanges } from '../app/view-state';
import { changesText } from '../library/site-text';
import { Dialog } from '../widgets/dialog';
import { Pending } from '../widgets/placeholder';
import { ChangeGroups } from './change-groups';
import { UndoButton, UndoState, type Undoing } from './undo';

const close = () => showChanges(null);

const nameOf = (update: PastRun) =>
  `${formatDate(update.startedMs)}: ${update.kind === 'copy' ? 'first copy' : changesText(update)}`;

function UpdateChoice({ list, run, onChoose }: { list: ChangeList; run: number; onChoose: (run: number) => void }) {
  if (list.updates.length === 0) return null;
  return (
    <select
      className="fitted"
      aria-label="Update"
      value={run}
      onChange={({ target }) => onChoose(Number(target.value))}
    >
      {list.updates.map((update) => (
        <option key={update.run} value={update.run}>
          {nameOf(update)}
        </option>
      ))}
    </select>
  );
}

export function ChangesDialog({ site, run: named }: { site: SiteRef; run?: number }) {
  const facts = useMainState(({ library }) => library?.sites.find((each) => isSameSite(each, site)));
  const [chosen, setChosen] = useState(named);
  const [words, setWords] = useState('');
  const [undoing, setUndoing] = useState<Undoing>({ turn: 0 });
  const version = `${facts?.timeMs ?? 0} ${undoing.turn}`;
  const { value: list, fault, isWaiting } = useAnswer('past:changes', { site, run: chosen }, version);
  const isOutdated = isWaiting && chosen !== undefined && chosen !== list?.run;
  return (
    <Dialog title="What changed" className="listing changes" onClose={close}>
      <div className="pane-bar">
        {list && <UpdateChoice list={list} run={chosen ?? list.run} onChoose={setChosen} />}
        <span className="grow" />
        <input
          type="search"
          aria-label="Filter by title or address"
          placeholder="Filter by title or address"
          value={words}
          onChange={({ target }) => setWords(target.value)}
        />
      </div>
      {list && !isOutdated ? (
        <>
          <UndoState list={list} undoing={undoing} />
          <ChangeGroups key={`${list.run} ${undoing.turn}`} site={site} list={list} words={words} />
        </>
      ) : (
        <Pending title="Comparing the versions…" fault={isWaiting ? undefined : fault} />
      )}
      <footer>
        <p className="grow one-line muted small">{facts && siteName(facts.starts)}</p>
        {list && <UndoButton {...{ site, list, undoing }} isWaiting={isWaiting} onChange={setUndoing} />}
        <button type="button" onClick={close}>
          Close
        </button>
      </footer>
    </Dialog>
  );
}
