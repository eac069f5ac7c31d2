const listeners = new WeakMap<AbortSignal, Set<() => void>>();

/** What is to be called when the signal aborts. Joining and leaving this set is far quicker than the signal's own list. */
export function abortListeners(signal: AbortSignal): Set<() => void> {
  const known = listeners.get(signal);
  if (known) return known;
  const all = new Set<() => void>();
  listeners.set(signal, all);
  signal.addEventListener('abort', () => all.forEach((listener) => listener()));
  return all;
}
