// Runs in place of the first page that a browser opens on a served site: starts the worker, and loads the page again.
import { WITHOUT_WORKER, WORKER_PATH } from '../local-addresses';

const PATIENCE_MS = 8000;
/** The page comes back with this still set only if the browser passes the worker by. */
export const TRIED = 'sitesip-worker';

const goWithout = () => location.replace(WITHOUT_WORKER + location.pathname + location.search + location.hash);

export async function startWorker(): Promise<void> {
  setTimeout(goWithout, PATIENCE_MS);
  try {
    if (Date.now() - Number(sessionStorage.getItem(TRIED)) < PATIENCE_MS) throw new Error('passed by');
    const registration = await navigator.serviceWorker.register(WORKER_PATH, { scope: '/' });
    if (registration.scope) await navigator.serviceWorker.ready;
    sessionStorage.setItem(TRIED, String(Date.now()));
    location.reload();
  } catch {
    sessionStorage.removeItem(TRIED);
    goWithout();
  }
}
