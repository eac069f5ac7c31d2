// Closes the ways to the network that neither the worker nor the page's policy covers.
import { hook } from '../../base/page/hook';

const HINT = /\b(preconnect|dns-prefetch)\b/gi;
const OWN_FILES = "default-src 'self' data: blob: 'unsafe-inline' 'unsafe-eval'";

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

/** A frame that a script fills has the page's policy, but not its worker. */
function confineBlankFrames(): void {
  const confined = new WeakSet<Document>();
  const confine = (content: Document | null) => {
    if (content?.URL !== 'about:blank' || confined.has(content)) return;
    confined.add(content);
    const policy = Object.assign(content.createElement('meta'), {
      httpEquiv: 'content-security-policy',
      content: OWN_FILES,
    });
    content.head.appendChild(policy).remove();
  };
  const frames = HTMLIFrameElement.prototype;
  const getter = (name: string) =>
    Reflect.get(Object.getOwnPropertyDescriptor(frames, name) ?? {}, 'get') as () => unknown;
  const documentOf = getter('contentDocument');
  for (const name of ['contentDocument', 'contentWindow']) {
    const original = getter(name);
    Object.defineProperty(frames, name, {
      get(this: HTMLIFrameElement) {
        confine(documentOf.call(this) as Document | null);
        return original.call(this);
      },
    });
  }
}

export function stayOffline(): void {
  dropConnectionHints();
  confineBlankFrames();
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
