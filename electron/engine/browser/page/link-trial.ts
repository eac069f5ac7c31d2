// Only for a page that is opened as from disk, where no request can reach the site: finds out whether a router takes
// the clicks on its links.
import { hook } from '../../base/page/hook';

const MOST_TRIED = 12;
const REACTION_MS = 100;
const OPENS_SOMETHING = '[aria-haspopup], [aria-expanded], [aria-controls], [role], [target], [download], :has(+ ul)';

const later = setTimeout.bind(window);

/** Returns the address of a link whose click a script has turned into a request or a new address of its own making. */
export async function findRoutedLink(): Promise<string | undefined> {
  const seen = { isTaken: false, isRouted: false };
  const note = (_: unknown, args: unknown[], original: (args: unknown[]) => unknown) => {
    seen.isRouted = true;
    return original(args);
  };
  hook(window, 'fetch', note);
  hook(XMLHttpRequest.prototype, 'open', note);
  hook(History.prototype, 'pushState', note);
  (Reflect.get(window, 'navigation') as EventTarget).addEventListener('navigate', () => (seen.isRouted = true));
  addEventListener('click', (event) => {
    seen.isTaken = event.defaultPrevented;
    event.preventDefault();
  });
  const links = [...document.querySelectorAll<HTMLAnchorElement>('a[href*=".html"]')].filter(
    (link) => link.protocol === 'file:' && link.pathname !== location.pathname && !link.matches(OPENS_SOMETHING),
  );
  const stride = Math.ceil(links.length / MOST_TRIED);
  for (const link of links.filter((_, index) => index % stride === 0)) {
    const { href } = link;
    // A handler that stops the event on its way has taken it too.
    Object.assign(seen, { isTaken: true, isRouted: false });
    link.click();
    if (seen.isTaken) await new Promise((resolve) => later(resolve, REACTION_MS));
    if (seen.isTaken && seen.isRouted) return href;
  }
  return undefined;
}
