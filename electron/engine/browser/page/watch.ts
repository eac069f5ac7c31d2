// Runs in every frame before the page's own scripts: notes what the page is busy with, and keeps what it would discard.
import { hook } from '../../base/page/hook';
import { forgetModuleStores } from '../../base/page/module-stores';
import { WATCH, type Watch } from '../page-contract';
import { hideConsentDialogs } from './consent';
import { findRoutedLink } from './link-trial';
import { focusSearchBox, outlineOf, searchAddress } from './outline';
import { Scroller } from './scroller';
import { unfold } from './unfold';
import { watchStyles } from './watch-styles';
import { watchTimers } from './watch-timers';

const IDLE_TIMEOUT_MS = 300;

interface Signs {
  waits: Set<unknown>;
  changedAtMs: number;
}

const now = Date.now.bind(Date);
const whenIdle = requestIdleCallback.bind(window);

/** A frame on the page's own origin counts as part of the page. */
function sharedSigns(): Signs {
  try {
    return (Reflect.get(top ?? {}, WATCH) as { signs: Signs }).signs;
  } catch {
    return { waits: new Set(), changedAtMs: now() };
  }
}

const signs = sharedSigns();
const changes = new MutationObserver(() => (signs.changedAtMs = now()));
const observe = (root: Node) =>
  changes.observe(root, { subtree: true, childList: true, attributes: true, characterData: true });
const scroller = new Scroller();
observe(document);

watchTimers(signs.waits);
forgetModuleStores();

let [heedsMouse, heedsFocus] = [false, false];
hook(EventTarget.prototype, 'addEventListener', (self, args, original) => {
  // With no object before it, the call is the window's.
  const isWholePage = !(self instanceof Element) || self === document.body || self === document.documentElement;
  heedsMouse ||= isWholePage && /^(mouse|pointer)(move|over|enter)$/.test(String(args[0]));
  heedsFocus ||= /^focus(in)?$/.test(String(args[0]));
  return original(args);
});

let trouble: string | undefined;
for (const type of ['error', 'unhandledrejection'])
  addEventListener(type, () => (trouble ??= 'one of its scripts failed'));
hook(Response.prototype, 'json', (response, args, original) =>
  (original(args) as Promise<unknown>).catch((error: unknown) => {
    if (error instanceof SyntaxError) trouble ??= `${response.url} is not the data that it expected`;
    throw error;
  }),
);

window.Worker = new Proxy(Worker, {
  construct(target, args, newTarget) {
    const worker = Reflect.construct(target, args, newTarget) as Worker;
    signs.waits.add(worker);
    for (const type of ['message', 'error']) worker.addEventListener(type, () => signs.waits.delete(worker));
    return worker;
  },
});

hook(Element.prototype, 'attachShadow', (_, [init], original) => {
  const root = original([{ ...(init as object), mode: 'open' }]) as ShadowRoot;
  observe(root);
  scroller.roots.push(root);
  return root;
});
hook(HTMLCanvasElement.prototype, 'getContext', (_, [type, settings], original) =>
  original([type, { ...(settings as object), preserveDrawingBuffer: true }]),
);
// To the engine, a download would look like the page leaving for that address.
(Reflect.get(window, 'navigation') as EventTarget).addEventListener('navigate', (event) => {
  if (Reflect.get(event, 'downloadRequest') !== null) event.preventDefault();
});
URL.revokeObjectURL = () => undefined;
Object.assign(window, {
  open: () => null,
  close: Boolean,
  print: Boolean,
  alert: Boolean,
  confirm: () => false,
  prompt: () => null,
});
// A service worker would answer requests in the engine's place. A page that waits for this goes on without one.
if ('ServiceWorkerContainer' in window) hook(ServiceWorkerContainer.prototype, 'register', () => Promise.resolve());
for (const name of ['RTCPeerConnection', 'webkitRTCPeerConnection']) Reflect.deleteProperty(window, name);

const notes = watchStyles();
const watch: Watch & { signs: Signs } = {
  signs,
  async activity() {
    const { didTimeout } = await new Promise<IdleDeadline>((resolve) =>
      whenIdle(resolve, { timeout: IDLE_TIMEOUT_MS }),
    );
    const isBusy = didTimeout || signs.waits.size > 0;
    return { isLoaded: document.readyState === 'complete', isBusy, quietMs: now() - signs.changedAtMs };
  },
  heedsMouse: () =>
    heedsMouse || [window, document, document.body].some((each) => each.onmousemove ?? each.onmouseover),
  scrollOn: () => scroller.on(),
  scrollBack: () => scroller.back(),
  hideConsentDialogs,
  keepFadeIns: () => scroller.fadeIns.keepShown(),
  outline: () => ({ ...outlineOf(scroller.roots), searchAddress: searchAddress() }),
  unfold,
  focusSearchBox: () => focusSearchBox(heedsFocus),
  findRoutedLink,
  styleNotes: () => notes,
  trouble: () => trouble,
};
Object.defineProperty(window, WATCH, { value: watch });
