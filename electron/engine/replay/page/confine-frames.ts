// Frames are beyond the worker: a browser connects to a frame's server before any policy is heard, and one that a script
// fills has the page's policy but not its worker.
import { hook } from '../../base/page/hook';
import { OWN_FILES_IN_ATTRIBUTE, OWN_FILES_META, OWN_FILES_POLICY } from '../local-addresses';

/** Undefined if the address needs no change. */
export type InCopy = (address: unknown) => string | undefined;

const FRAMES = 'iframe[src], frame[src], embed[src], object[data]';
const IN_MARKUP = /(<iframe\s(?:[^<>]{0,1000}?\s)?(src|srcdoc)\s*=\s*["']?)([^"'\s>]*)/gi;

function hookSetter(owner: object, name: string, change: (value: unknown) => unknown): void {
  const original = Reflect.get(Object.getOwnPropertyDescriptor(owner, name) ?? {}, 'set') as (value: unknown) => void;
  Object.defineProperty(owner, name, {
    set(this: Element, value: unknown) {
      original.call(this, change(value));
    },
  });
}

function confineBlankFrames(): void {
  const confined = new WeakSet<Document>();
  const confine = (content: Document | null) => {
    if (content?.URL !== 'about:blank' || confined.has(content)) return;
    confined.add(content);
    const fields = { httpEquiv: 'content-security-policy', content: OWN_FILES_POLICY };
    content.head.appendChild(Object.assign(content.createElement('meta'), fields)).remove();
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

export function confineFrames(inCopy: InCopy): void {
  const valueFor = (name: unknown, value: unknown) =>
    name === 'srcdoc' ? OWN_FILES_META + String(value) : name === 'src' ? (inCopy(value) ?? value) : value;
  const markupFor = (markup: unknown) =>
    typeof markup !== 'string' || !markup.includes('<iframe')
      ? markup
      : markup.replace(IN_MARKUP, (_, start: string, name: string, value: string) =>
          name.toLowerCase() === 'src' ? start + (inCopy(value) ?? value) : start + OWN_FILES_IN_ATTRIBUTE + value,
        );
  for (const name of ['src', 'srcdoc']) hookSetter(HTMLIFrameElement.prototype, name, (value) => valueFor(name, value));
  hook(Element.prototype, 'setAttribute', (element, [name, value], original) =>
    original([name, element.localName === 'iframe' ? valueFor(name, value) : value]),
  );
  hookSetter(Element.prototype, 'innerHTML', markupFor);
  hook(Element.prototype, 'insertAdjacentHTML', (_, [where, markup], original) => original([where, markupFor(markup)]));
  confineBlankFrames();

  // For all other ways. The page's policy has refused the live address by now, so no request was sent.
  const mend = (frame: Element) => {
    const name = frame.localName === 'object' ? 'data' : 'src';
    const address = inCopy(frame.getAttribute(name));
    if (address) frame.setAttribute(name, address);
  };
  new MutationObserver((changes) => {
    for (const { type, target, addedNodes } of changes) {
      for (const node of type === 'attributes' ? [target] : addedNodes) {
        if (!(node instanceof Element)) continue;
        if (node.matches(FRAMES)) mend(node);
        if (node.firstElementChild) node.querySelectorAll(FRAMES).forEach(mend);
      }
    }
  }).observe(document, { subtree: true, childList: true, attributeFilter: ['src', 'data'] });
}
