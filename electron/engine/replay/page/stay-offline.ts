// Closes the ways to the network that neither the worker nor the page's policy covers.
import { hook } from '../../base/page/hook';

const HINT = /\b(preconnect|dns-prefetch)\b/gi;

function dropConnectionHints(): void {
  hook(Element.prototype, 'setAttribute', (_, [name, value], original) =>
    original([name, name === 'rel' ? String(value).replace(HINT, '') : value]),
  );
  const rel = Object.getOwnPropertyDescriptor(HTMLLinkElement.prototype, 'rel');
  Object.defineProperty(HTMLLinkElement.prototype, 'rel', {
    ...rel,
    set(this: Element, value: string) {
      this.setAttribute('rel', value);
    },
  });
}

export function stayOffline(): void {
  dropConnectionHints();
  for (const name of ['RTCPeerConnection', 'webkitRTCPeerConnection']) Reflect.deleteProperty(window, name);
  if (!('serviceWorker' in navigator)) return;
  // The site's own worker must neither take over nor remove ours.
  Object.assign(ServiceWorkerContainer.prototype, {
    register: () => new Promise(() => undefined),
    getRegistration: () => Promise.resolve(undefined),
    getRegistrations: () => Promise.resolve([]),
  });
  ServiceWorkerRegistration.prototype.unregister = () => Promise.resolve(false);
}
