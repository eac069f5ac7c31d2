// Turns the live addresses that a worker never sees into the copy's: those of links, frames, windows and workers.
import { hook } from '../../base/page/hook';
import { WEB_SCHEME, isSamePage, localPath } from '../local-addresses';
import { confineFrames, type InCopy } from './confine-frames';

interface NavigateEvent extends Event {
  destination: { url: string };
  navigationType: string;
}

export function keepInCopy(home: URL): void {
  const inCopy: InCopy = (address) => {
    const url = typeof address === 'string' || address instanceof URL ? URL.parse(address, document.baseURI) : null;
    const isLive = url && WEB_SCHEME.test(url.protocol) && url.origin !== location.origin;
    // A script that insists on https names this very host.
    return isLive ? location.origin + localPath(url, url.host === location.host ? url : home) : undefined;
  };
  const withAddressAt = (args: unknown[], at: number) =>
    args.map((each, index) => (index === at ? (inCopy(each) ?? each) : each));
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
      const address = inCopy(href);
      if (!link || !href || !address) return;
      link.setAttribute('href', address);
      setTimeout(() => link.setAttribute('href', href));
    });
  // For scripts that set `location`, and clicks that never reach the window.
  (Reflect.get(window, 'navigation') as EventTarget | undefined)?.addEventListener('navigate', (given) => {
    const event = given as NavigateEvent;
    const address = inCopy(event.destination.url);
    if (!address || !event.cancelable) return;
    event.preventDefault();
    // A page that sends itself to its live address would do so for ever.
    if (isSamePage(new URL(address), location) && !navigator.userActivation.isActive) return;
    setTimeout(() => (event.navigationType === 'replace' ? location.replace(address) : location.assign(address)));
  });

  hook(window, 'open', (_, args, original) => original(withAddressAt(args, 0)));
  for (const name of ['pushState', 'replaceState'] as const)
    hook(History.prototype, name, (_, args, original) => original(withAddressAt(args, 2)));
  window.Worker = new Proxy(Worker, {
    construct: (target, args: unknown[], newTarget) =>
      Reflect.construct(target, withAddressAt(args, 0), newTarget) as Worker,
  });
  confineFrames(inCopy);
}
