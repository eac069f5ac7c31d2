// All that is asked about a URL before it is queued: the gate first, and then whether anybody would read it.
import type { Reason } from '../../../../shared/reasons';
import { NOTE, hasNote } from '../../base/link-notes';
import type { Item, Visit } from '../../mirror/catalog/items';
import { subjectOf, type Candidate, type Gate } from '../../rules/gate';
import type { ClutterWatch } from '../clutter/clutter-watch';
import type { Run, Visited } from '../run';

export type Arrival = Pick<Visit, 'role' | 'level' | 'isStart' | 'hops' | 'referrer' | 'notes'> &
  Pick<Candidate, 'fromServer' | 'via' | 'isMarked'>;

export interface LeftOut {
  reason: Reason;
  detail?: string;
  /** The page that it is a twin of. */
  original?: Item;
}

/** Admitted, with the notes for its visit, or left out. */
export type Verdict = { reason?: undefined; notes: number } | LeftOut;

/** Whether a twin would be left with nothing to lead to. */
export const isLost = ({ visit }: Item): boolean => visit?.state === 'broken' || visit?.state === 'failed';

export class Weighing {
  constructor(
    private readonly run: Run,
    private readonly gate: Gate,
    private readonly clutter: ClutterWatch,
  ) {}

  weigh(item: Item, arrival: Arrival): Verdict {
    const { role, level, fromServer, via, isMarked, notes = 0 } = arrival;
    const candidate = { url: item.parsed, role, level, fromServer, via, isMarked, notes };
    const refusal = this.askGate(candidate);
    if (refusal) return refusal;
    if (this.gate.isLinkedFile(candidate)) return { notes: notes | NOTE.outside };
    return this.#asClutter(item, arrival) ?? { notes };
  }

  askGate(candidate: Candidate): LeftOut | undefined {
    const reason = this.gate.check(candidate);
    if (reason === 'action') return { reason, detail: this.run.guard.check(subjectOf(candidate))?.detail };
    return reason && { reason, detail: reason === 'limit' ? 'its URL is longer than the limit' : undefined };
  }

  /** The run may have learnt better since the item was queued. */
  weighAgain(item: Visited): LeftOut | undefined {
    return hasNote(item.visit, NOTE.outside) ? undefined : this.#asClutter(item, this.arrivalOf(item));
  }

  arrivalOf({ visit, server }: Visited): Arrival {
    const { role, level, isStart, hops, referrer, notes } = visit;
    const fromServer = referrer === null ? server : this.run.mirror.items.get(referrer).server;
    return { role, level, isStart, hops, referrer, notes, fromServer, via: hops > 0 ? 'redirect' : 'link' };
  }

  #asClutter(item: Item, arrival: Arrival): LeftOut | undefined {
    const omission = this.clutter.check(item, arrival);
    if (!omission || this.gate.isIncluded(item.parsed)) return undefined;
    const { reason, detail } = omission;
    if (omission.original === undefined) return { reason, detail };
    const original = this.run.mirror.items.ensure(omission.original);
    // A twin is all there is of a page that the copy can't have under its own address.
    const isIn = original.visit !== undefined && original.visit.state !== 'left-out';
    const candidate = { ...arrival, url: original.parsed };
    const isTaken = isIn ? !isLost(original) : !this.gate.check(candidate) && !this.gate.isLinkedFile(candidate);
    return isTaken && !this.run.mirror.items.chain(original).includes(item) ? { reason, detail, original } : undefined;
  }
}
