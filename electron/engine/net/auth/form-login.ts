// Signs in before a run: fetches a form, fills in the named fields, and sends it with those it already had.
import { UserError } from '../../../../shared/errors';
import { statusText, type Client } from '../client';
import { FetchFailure, Refusal } from '../failures';
import { fetchSmall } from '../fetch-small';
import { chooseForm, filledIn, formsOf, type Field } from './forms';

const PAGE_BYTES = 4 * 1024 * 1024;

/** Whether an address lies in an administration area. */
type AreaTest = (url: URL) => boolean;

async function signIn(
  client: Client,
  url: URL,
  typed: Field[],
  isInArea: AreaTest,
  signal: AbortSignal,
): Promise<string | undefined> {
  const page = await fetchSmall(client, { url, signal }, PAGE_BYTES, () => true);
  const forms = formsOf(page);
  if (forms.length === 0 && page.status >= 400) return `it answered ${statusText(page.status)}`;
  const chosen = chooseForm(forms, url, typed);
  if (typeof chosen === 'string') return chosen;
  const { action, form } = filledIn(chosen, typed);
  const post = form && { body: form.body, headers: { 'content-type': form.type, origin: page.url.origin } };
  const request = { url: action, signal, referrer: page.url.href, isSecret: true, ...post };
  // Being sent on to a dashboard shows that it worked, and opening one may make a draft.
  const result = await fetchSmall(client, request, PAGE_BYTES, (to) => !isInArea(to) || isInArea(action));
  const asksAgain =
    chosen.passwordNames.length > 0 && formsOf(result).some(({ names }) => names.join() === chosen.names.join());
  if (asksAgain || result.status === 401 || result.status === 403)
    return 'the site did not accept the fields; check the user name and password';
  return result.status >= 400 ? `the site answered ${statusText(result.status)}` : undefined;
}

export async function formLogin(
  client: Client,
  url: URL,
  typedFields: string[],
  isInArea: AreaTest,
  signal: AbortSignal,
): Promise<void> {
  const typed = typedFields.map((text): Field => [text.slice(0, text.indexOf('=')), text.slice(text.indexOf('=') + 1)]);
  const fault = await signIn(client, url, typed, isInArea, signal).catch((error: unknown) => {
    if (error instanceof FetchFailure || error instanceof Refusal) return error.message;
    throw error;
  });
  if (fault) throw new UserError(`Signing in at ${url.href} failed: ${fault}.`);
}
