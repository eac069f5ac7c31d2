// Holds back an answer that may be a sign-in page in disguise, until sign-in-watch.ts has looked into it.
import { placeOf } from '../../../../shared/site-session';
import { serverOf } from '../../base/url-facts';
import { displaces, signInFormOf, type SignInForm } from '../../rules/sign-in-signs';
import { PROBED_BYTES } from '../fetching/answer-text';
import type { Download } from '../fetching/download';
import type { Result, Run, Visited } from '../run';
import { isSignInPage, savedText } from './probe';

/** A form that stood on this many differently titled pages while all was well is a box on every page. */
const BOX_PAGES = 3;

type Evidence = { target: URL } | { form: SignInForm; isDisplacing: boolean } | { refusal: Result };

export class SignInDoubt extends Error {
  constructor(readonly evidence: Evidence) {
    super('The answer may be a sign-in page.');
  }
}

interface Cleared {
  /** By item: the place or the form that was found harmless. */
  answers: Map<number, string>;
  titlesByForm: Map<string, Set<string>>;
}

const clearedByRun = new WeakMap<Run, Cleared>();

function clearedIn(run: Run): Cleared {
  const cleared = clearedByRun.get(run) ?? { answers: new Map(), titlesByForm: new Map() };
  clearedByRun.set(run, cleared);
  return cleared;
}

/** Lets the item's next try through, if it is answered alike. */
export function clearDoubt(run: Run, item: Visited, { evidence }: SignInDoubt): void {
  const { answers, titlesByForm } = clearedIn(run);
  if ('target' in evidence) answers.set(item.id, placeOf(evidence.target));
  if (!('form' in evidence)) return;
  const { fields, title } = evidence.form;
  answers.set(item.id, fields);
  titlesByForm.set(fields, (titlesByForm.get(fields) ?? new Set()).add(title));
}

/** An answer that changes with every try is let through at the second, unless it is plainly a sign-in page. */
function isCleared(run: Run, item: Visited, answer: string, isPlain: boolean): boolean {
  const cleared = clearedIn(run).answers.get(item.id);
  return cleared !== undefined && (cleared === answer || !isPlain);
}

/** There is a good copy to lose or a session to watch. A link to the sign-in page itself is just a link. */
const isWatched = (run: Run, item: Visited) =>
  run.scope.hasServer(item.server) && (item.saved || (run.client.hasSession && !isSignInPage(run, item.parsed)));

const spelling = (url: URL) => serverOf(url) + url.pathname.replace(/\/(index\.\w+)?$/, '') + url.search;

export function doubtRedirect(run: Run, item: Visited, target: URL): void {
  if (!isWatched(run, item) || spelling(target) === spelling(item.parsed)) return;
  const isAsBefore = item.leadsTo !== null && run.mirror.items.get(item.leadsTo).url === target.href;
  const isPlain = isSignInPage(run, target);
  if ((isAsBefore && !isPlain) || isCleared(run, item, placeOf(target), isPlain)) return;
  throw new SignInDoubt({ target });
}

export function doubtPage(run: Run, item: Visited, { body }: Download): void {
  if (!isWatched(run, item) || body.size > PROBED_BYTES) return;
  const text = body.bytes().toString('latin1');
  const form = signInFormOf(text);
  if (!form) return;
  const old = savedText(run, item);
  if (old !== undefined) {
    if (displaces(form, text, old)) throw new SignInDoubt({ form, isDisplacing: true });
    return;
  }
  if (run.client.sessions.some(({ plainPages }) => plainPages.includes(item.url)))
    throw new SignInDoubt({ form, isDisplacing: true });
  const isBox = !form.isWholePage && (clearedIn(run).titlesByForm.get(form.fields)?.size ?? 0) >= BOX_PAGES;
  const isExpected = isBox || !run.client.hasSession || isSignInPage(run, item.parsed);
  if (!isExpected && !isCleared(run, item, form.fields, false)) throw new SignInDoubt({ form, isDisplacing: false });
}

export function doubtRefusal(run: Run, item: Visited, refusal: Result): void {
  if (run.client.hasSession && isWatched(run, item)) throw new SignInDoubt({ refusal });
}
