// The service worker of a served site. It answers what pages ask of other hosts from the copy, so that no script has to
// be rewritten and no request leaves this computer.
import { MARK, MOVED_TO, USE, WEB_SCHEME, elsewherePath } from '../local-addresses';

interface FetchEvent extends Event {
  request: Request;
  respondWith(answer: Promise<Response>): void;
}

const worker = self as unknown as { skipWaiting(): Promise<void>; registration: ServiceWorkerRegistration };

async function page(request: Request): Promise<Response> {
  const headers = { [MARK]: 'page', [USE]: request.destination };
  const sent = new Request(request, { headers, referrer: request.referrer, redirect: 'manual' });
  const answer = await fetch(sent);
  // Another program has the port now.
  if (answer.type === 'basic' && !answer.headers.has(MARK)) await worker.registration.unregister();
  return answer;
}

async function fromCopy({ method, headers, destination, referrer }: Request, url: URL): Promise<Response> {
  const range = headers.get('range');
  const answer = await fetch(elsewherePath(url), {
    method: method === 'GET' || method === 'HEAD' ? method : 'POST',
    headers: { [USE]: destination || 'empty', ...(range && { range }) },
    referrer,
  });
  const movedTo = answer.headers.get(MOVED_TO);
  // A new answer has no address of its own, so a style sheet or a module keeps the one that it was asked by.
  return movedTo ? Response.redirect(movedTo) : new Response(answer.body, answer);
}

addEventListener('install', () => void worker.skipWaiting());
addEventListener('fetch', (given) => {
  const event = given as FetchEvent;
  const url = new URL(event.request.url);
  if (event.request.mode === 'navigate') event.respondWith(page(event.request));
  else if (url.origin !== location.origin && WEB_SCHEME.test(url.protocol))
    event.respondWith(fromCopy(event.request, url));
});
