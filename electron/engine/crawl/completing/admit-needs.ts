// Takes what scripts load to the gate.
import { setImmediate as breathe } from 'node:timers/promises';
import { serverOf } from '../../base/url-facts';
import type { Need } from '../../mirror/catalog/needs';
import { forgetMissing, readMissing } from '../../mirror/missing-list';
import { lookUp } from '../../replay/lookup';
import type { Visited } from '../run';
import type { Completing } from './context';

const AT_A_TIME = 2000;

/** Queues it, or records why not. Nothing is recorded of a guess that is turned away. */
export function admitNeed(
  { run, admission }: Completing,
  from: Visited,
  { target, role, source, headers }: Need,
): void {
  const { items, copies, needs } = run.mirror;
  const { parsed: url } = items.get(target);
  if (source === 'forward' && from.visit.isStart && run.options.fitScope) admission.forward(from, items.get(target));
  if (source === 'rule' && needs.missed.has(target)) return;
  // No page was seen to send it, and it is meant for a click.
  if (source === 'rule' && headers && (run.client.isSignedInAt(url) || run.guard.check({ url, role: 'page' }))) return;
  needs.missed.delete(target);
  const isData = role === 'asset' && source !== 'part';
  const script = isData ? { method: 'GET', headers: headers ?? {}, body: undefined } : undefined;
  const refusal = role === 'page' ? undefined : admission.checkRequest({ url, role, script }, from);
  if (refusal && source !== 'rule') admission.noteRequest(url, role, from, { outcome: 'left-out', ...refusal });
  const flags = copies.get(from.id)?.flags ?? 0;
  if (!refusal) admission.expand(from, { kind: null, flags, targets: [{ id: target, role, isMarked: false }] });
}

/** What earlier runs and the rules have found. */
export async function admitStoredNeeds(context: Completing, withDue: boolean): Promise<void> {
  const { needs, items } = context.run.mirror;
  let after: [number, number] = [0, 0];
  for (let batch; !context.isOver() && (batch = needs.unmet(after, withDue, AT_A_TIME)).length > 0;) {
    for (const need of batch) {
      after = [need.item, need.target];
      admitNeed(context, items.get(need.item) as Visited, need);
    }
    await breathe();
  }
}

/** What served pages of this site asked for in vain. From now on those pages need it. */
export function admitMissing(context: Completing): void {
  const { mirror, scope } = context.run;
  const taken = new Set<string>();
  for (const { url, role, page } of readMissing(mirror.root)) {
    const asker = lookUp(mirror, new URL(page), { isPage: true, likeness: 'near' })?.item;
    const start = scope.hasServer(serverOf(new URL(page))) ? mirror.visits.settledStarts()[0] : undefined;
    const from = asker?.visit ? asker : start && mirror.items.get(start);
    if (!from) continue;
    const need = { target: mirror.items.ensure(url).id, role, source: 'reader' } as const;
    mirror.needs.add(from.id, need);
    admitNeed(context, from as Visited, need);
    taken.add(url);
  }
  mirror.commit();
  forgetMissing(mirror.root, taken);
}
