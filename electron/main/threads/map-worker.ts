// Holds the map that the window shows, and answers questions about it.
import { parentPort } from 'node:worker_threads';
import { UserError, messageOf } from '../../../shared/errors';
import { SiteMap } from '../../engine/inspect/map/site-map';
import type { Surveyed } from '../../engine/inspect/map/surveyed';
import type { MapAnswer, MapQuestion, MapSubject } from './map-thread';
import { yieldToWindow } from './thread-priority';

/** A running copy is read again after this many times as long as the last reading took. */
const REST_FACTOR = 5;

let held: { version: string; map: Promise<SiteMap>; staleAt: number } | undefined;

function read(subject: MapSubject, earlier?: SiteMap): Promise<SiteMap> {
  if ('site' in subject) return SiteMap.ofCopy(subject.site, earlier);
  return Promise.resolve(SiteMap.ofPreview(JSON.parse(subject.surveyed ?? '') as Surveyed));
}

/** The questions meanwhile are answered from the last reading. */
function mapOf(subject: MapSubject): Promise<SiteMap> {
  const startedAt = performance.now();
  const rest = () => performance.now() + REST_FACTOR * (performance.now() - startedAt);
  if (held?.version !== subject.version) {
    const own = (held = { version: subject.version, map: read(subject), staleAt: Infinity });
    own.map.then(
      () => (own.staleAt = rest()),
      () => held === own && (held = undefined),
    );
  } else if ('site' in subject && subject.isRunning && startedAt >= held.staleAt) {
    const own = held;
    own.staleAt = Infinity;
    void own.map
      .then((earlier) => read(subject, earlier))
      .then((map) => (own.map = Promise.resolve(map)))
      // The run says so itself if its catalog has failed.
      .catch(() => undefined)
      .finally(() => (own.staleAt = rest()));
  }
  return held.map;
}

async function answer({ subject, method, parameters }: MapQuestion): Promise<unknown> {
  const map = await mapOf(subject);
  return (map[method] as (...given: unknown[]) => unknown).apply(map, parameters);
}

yieldToWindow();
parentPort?.on('message', (question: MapQuestion) => {
  const send = (message: Omit<MapAnswer, 'id'>) => parentPort?.postMessage({ id: question.id, ...message });
  answer(question).then(
    (value) => send({ value }),
    (error: unknown) =>
      send({ refusal: error instanceof UserError ? error.message : `The map cannot be read: ${messageOf(error)}.` }),
  );
});
