// Turns the live addresses that a worker never sees into the copy's: those of links, frames, windows and workers.
import { hook } from '../../base/page/hook';
import { WEB_SCHEME, localPath } from '../local-addresses';

interface NavigateEvent extends Event {
  destination: { url: string };
  navigationType: string;
}

const FRAMES = 'iframe[src], frame[src], embed[src], object[data]';

export function keepInCopy(home: URL): void {
  /** Undefined if the address needs no change. */
  const inCopy = (address: unknown): string | undefined => {
    const url = typeof address === 'string' || address instanceof URL ? URL.parse(address, document.baseURI) : null;
    const isLive = url && WEB_SCHEME.test(url.protocol) && url.origin !== location.origin;
    return isLive ? location.origin + localPath(url, home) : undefined;
  };
  const withAddressAt = (args: unknown[], at: number) =>
    args.map((each, index) => (index === at ? (inCopy(each) ?? each) : each));
  const mend = (element: Element, name: string) => {
    const address = inCopy(element.getAttribute(name));
    if (address) element.setAttribute(name, address);
  };
  const linkOf = (event: Event) =>
    event
      .composedPath()
      .find((node): node is Element => node instanceof Element && node.matches('a[href], area[href]'));

  // The address is changed for this click alone. A router must go on seeing that the link leaves the site, and "Copy
  // link" gives the live one.
  for (const type of ['click', 'auxclick'])
    addEventListener(type, (event) => {
      const link = linkOf(event);
      const href = link?.getAttribute('href');
      if (!link || !href || !inCopy(href)) return;
      mend(link, 'href');
      setTimeout(() => link.setAttribute('href', href));
    });
  // For scripts that set `location`, and clicks that never reach the window.
  (Reflect.get(window, 'navigation') as EventTarget | undefined)?.addEventListener('navigate', (given) => {
    const event = given as NavigateEvent;
    const address = inCopy(event.destination.url);
    if (!address || !event.cancelable) return;
    event.preventDefault();
    setTimeout(() => (event.navigationType === 'replace' ? location.replace(address) : location.assign(address)));
  });

  hook(window, 'open', (_, args, original) => original(withAddressAt(args, 0)));
  for (const name of ['pushState', 'replaceState'] as const)
    hook(History.prototype, name, (_, args, original) => original(withAddressAt(args, 2)));
  window.Worker = new Proxy(Worker, {
    construct: (target, args: unknown[], newTarget) =>
      Reflect.construct(target, withAddressAt(args, 0), newTarget) as Worker,
  });

  // The page's policy has refused the live address by now, so nothing was sent.
  const mendFrame = (frame: Element) => mend(frame, frame.localName === 'object' ? 'data' : 'src');
  new MutationObserver((changes) => {
    for (const node of changes.flatMap(({ type, target, addedNodes }) =>
      type === 'attributes' ? [target] : [...addedNodes],
    )) {
      if (!(node instanceof Element)) continue;
      if (node.matches(FRAMES)) mendFrame(node);
      if (node.firstElementChild) node.querySelectorAll(FRAMES).forEach(mendFrame);
    }
  }).observe(document, { subtree: true, childList: true, attributeFilter: ['src', 'data'] });
}
