import { UserError } from '../../shared/errors';
import { chooseForm, filledIn, formsOf, type Field } from '../engine/net/auth/forms';
import { statusText } from '../engine/net/client';
import type { Reply } from './api';

/** What a browser would send, and where, if these fields were typed into the page's form. */
export function fillForm(
  page: Reply,
  named: URL,
  typed: Field[],
  selector: string | undefined,
): ReturnType<typeof filledIn> {
  const forms = formsOf({ url: new URL(page.url), headers: page.headers, body: Buffer.from(page.body) }, selector);
  const form =
    forms.length === 0 && !page.ok ? `it answered ${statusText(page.status)}` : chooseForm(forms, named, typed);
  if (typeof form === 'string') throw new UserError(`Cannot submit a form at ${page.url}: ${form}.`);
  return filledIn(form, typed);
}
