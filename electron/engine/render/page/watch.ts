// Runs in every frame before the page's own scripts: notes what the page is busy with, and keeps what it would discard.
import { WATCH, type Watch } from '../page-contract';
import { hook } from './hook';
import { Scroller } from './scroller';
import { watchStyles } from './watch-styles';

/** A timer that is further off is more likely a slide show than the rest of the page. */
const AWAITED_TIMER_MS = 3000;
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

const timers = new Map<unknown, object>();
const forget = (id: unknown) => signs.waits.delete(timers.get(id)) && timers.delete(id);
hook(window, 'setTimeout', (_, args, original) => {
  const id = original(args);
  const delayMs = Number(args[1]) || 0;
  if (delayMs > AWAITED_TIMER_MS) return id;
  signs.waits.add(timers.set(id, {}).get(id));
  original([() => forget(id), delayMs]);
  return id;
});
hook(window, 'clearTimeout', (_, args, original) => (forget(args[0]), original(args)));
hook(window, 'setInterval', (_, args, original) => {
  // Its first round is waited for.
  setTimeout(() => undefined, Number(args[1]) || 0);
  return original(args);
});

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
URL.revokeObjectURL = () => undefined;
Object.assign(window, {
  open: () => null,
  close: Boolean,
  print: Boolean,
  alert: Boolean,
  confirm: () => false,
  prompt: () => null,
});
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
  scrollOn: () => scroller.on(),
  scrollBack: () => scroller.back(),
  styleNotes: () => notes,
};
Object.defineProperty(window, WATCH, { value: watch });
