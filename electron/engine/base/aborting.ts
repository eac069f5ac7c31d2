/** Lets a Stop or a Skip end the wait for something that others may still need. */
export function unlessAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(new Error('the transfer was given up'));
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    void work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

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
