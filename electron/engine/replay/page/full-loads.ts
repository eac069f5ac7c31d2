// A router that lacks its data shows an error or nothing, though the copy may have the whole page. That is then loaded.
import { hook } from '../../base/page/hook';
import { MARK, MISS, isSamePage } from '../local-addresses';

/** A click or a key, and a miss, belong together within this time. */
const SOON_MS = 4000;
const FOR_ROUTERS = /^(fetch|xmlhttprequest|script|link|other)$/;

export function fallBackToFullLoads(): void {
  const ask = fetch.bind(window);
  const misses: string[] = [];
  let shownPath = location.pathname;
  let actedAt = -Infinity;
  let target: URL | undefined;

  const decide = async (url: URL) => {
    const { headers } = await ask(url, { method: 'HEAD' });
    const isPage = headers.get(MARK) !== MISS && headers.get('content-type')?.includes('html');
    const name = url.pathname
      .split('/')
      .findLast(Boolean)
      ?.replace(/\.html$/, '');
    // Many routes are never pages, so one that the copy lacks is left only if it was its own data that failed.
    const lacksOwnData = headers.get(MARK) === MISS && name && misses.some((miss) => miss.includes(name));
    if (url !== target || !(isPage || lacksOwnData)) return;
    if (isSamePage(url, location)) location.reload();
    else location.assign(url);
  };
  const consider = () => {
    if (target && misses.length > 0 && performance.now() - actedAt < SOON_MS) decide(target).catch(() => undefined);
  };
  const aimAt = (url: URL | null) => {
    if (url?.origin !== location.origin || url.pathname === location.pathname) return;
    target = url;
    consider();
  };

  const act = (event: Event) => {
    [actedAt, target] = [performance.now(), undefined];
    const link = event.composedPath().find((node) => node instanceof HTMLAnchorElement);
    // Only a click that a router has taken. It counts from the next miss on, since the router may do well enough.
    if (link && event.type === 'click')
      setTimeout(() => {
        const url = URL.parse(link.href);
        const isTaken = event.defaultPrevented && url?.origin === location.origin && url.pathname !== location.pathname;
        if (!isTaken) return;
        target = url;
        if (misses.some((miss) => miss.includes(url.pathname) && url.pathname !== '/')) consider();
      });
  };
  for (const type of ['click', 'keydown']) addEventListener(type, act, true);
  hook(History.prototype, 'pushState', (_, args, original) => {
    if (typeof args[2] === 'string' || args[2] instanceof URL) aimAt(URL.parse(args[2], document.baseURI));
    original(args);
    shownPath = location.pathname;
  });
  addEventListener('popstate', () => {
    if (shownPath !== location.pathname) [actedAt, target] = [performance.now(), new URL(location.href)];
    shownPath = location.pathname;
  });
  // A router that had failed to preload a page says so only by a rejection.
  addEventListener('unhandledrejection', consider);
  new PerformanceObserver((list) => {
    const missed = (list.getEntries() as PerformanceResourceTiming[]).filter(
      ({ name, initiatorType, responseStatus }) =>
        responseStatus === 404 && FOR_ROUTERS.test(initiatorType) && name !== target?.href && !name.endsWith('.ico'),
    );
    misses.push(...missed.map(({ name }) => name));
    if (missed.length > 0) consider();
  }).observe({ type: 'resource' });
}
