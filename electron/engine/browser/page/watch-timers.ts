// Holds a token in `waits` for each timer and animation frame that may still bring the rest of the page.
import { hook } from '../../base/page/hook';

/** A timer that is further off is more likely a slide show than the rest of the page. */
const AWAITED_TIMER_MS = 3000;

export function watchTimers(waits: Set<unknown>): void {
  const later = setTimeout.bind(window);
  const timers = new Map<unknown, object>();
  const forget = (id: unknown) => waits.delete(timers.get(id)) && timers.delete(id);
  for (const name of ['setTimeout', 'setInterval'] as const)
    hook(window, name, (_, args, original) => {
      const id = original(args);
      const delayMs = Number(args[1]) || 0;
      if (delayMs > AWAITED_TIMER_MS) return id;
      waits.add(timers.set(id, {}).get(id));
      later(() => forget(id), name === 'setTimeout' ? delayMs : AWAITED_TIMER_MS);
      return id;
    });
  for (const name of ['clearTimeout', 'clearInterval'] as const)
    hook(window, name, (_, args, original) => (forget(args[0]), original(args)));
  hook(window, 'requestAnimationFrame', (_, args, original) => {
    const [id, token] = [original(args), {}];
    waits.add(token);
    original([() => waits.delete(token)]);
    return id;
  });
}
