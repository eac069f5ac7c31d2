// Looks again at what was decided before the run knew all that it knows now, so that the order of answers decides nothing.
import type { Reason } from '../../../../shared/reasons';
import { NOTE } from '../../base/link-notes';
import type { Run, Visited } from '../run';
import type { RenamedParts } from '../saving/renamed-parts';
import type { Admission } from './admission';
import { isLost } from './weighing';

/** A wider scope may lift these. */
// prettier-ignore
const SCOPE_REASONS: Reason[] =
  ['above-start', 'out-of-scope', 'other-server', 'foreign-page', 'image', 'object', 'asset', 'redirect'];

export class SecondThoughts {
  #scopeVersion: number | undefined;

  constructor(
    private readonly run: Run,
    private readonly admission: Admission,
    private readonly renamedParts: RenamedParts,
  ) {}

  reconsider(): void {
    const { scope, mirror } = this.run;
    // One start URL's links may be turned away before another has answered and widened the scope.
    if (this.#scopeVersion !== scope.version && scope.version > 1)
      this.#readmit(SCOPE_REASONS, ({ server }) => scope.hasServer(server));
    this.#scopeVersion = scope.version;
    this.#readmit(['file'], ({ server }) => scope.suppliers.has(server) || scope.hasServer(server), NOTE.file);
    this.renamedParts.reconsider();
    const revoked = this.admission.clutter.twins.takeRevoked();
    this.#readmit(
      ['twin'],
      ({ visit, leadsTo }) =>
        revoked.has(visit.detail ?? '') || (leadsTo !== null && isLost(mirror.items.get(leadsTo))),
    );
  }

  #readmit(reasons: Reason[], mayPass: (item: Visited) => boolean, notes = 0): void {
    const { items, visits } = this.run.mirror;
    for (const id of visits.leftOutFor(reasons)) {
      const item = items.get(id) as Visited;
      if (item.visit.referrer !== null && mayPass(item)) this.admission.readmit(item, notes);
      items.trim();
    }
  }
}
