// Signs in before a run: fetches a form, fills in the named fields, and sends it with those it already had.
import { percentEncodeAfterEncoding } from '@exodus/bytes/whatwg.js';
import { getBOMEncoding, legacyHookDecode, normalizeEncoding } from '@exodus/bytes/encoding.js';
import { load } from 'cheerio/slim';
import { UserError } from '../../../shared/errors';
import { parseWebUrl, serverOf } from '../url-facts';
import { statusText, type Client } from './client';
import { FetchFailure, Refusal } from './failures';
import { fetchSmall, type SmallAnswer } from './fetch-small';

type Field = [name: string, value: string];

interface Form {
  action: URL | undefined;
  isPost: boolean;
  encoding: string;
  /** What a browser would send if nothing were typed. */
  fields: Field[];
  names: string[];
  passwordNames: string[];
}

const PAGE_BYTES = 4 * 1024 * 1024;
const FORM_SPECIALS = ' !"#$%&\'()+,/:;<=>?@[\\]^`{|}~';

function encodingOf({ headers, body }: SmallAnswer): string {
  const label = /charset\s*=\s*["']?([\w-]+)/i.exec(
    `${headers['content-type'] ?? ''} ${body.toString('latin1', 0, 1024)}`,
  )?.[1];
  return getBOMEncoding(body) ?? normalizeEncoding(label ?? '') ?? 'utf-8';
}

function formsOf(page: SmallAnswer): Form[] {
  const encoding = encodingOf(page);
  const $ = load(legacyHookDecode(page.body, encoding));
  const base = parseWebUrl($('base[href]').attr('href') ?? '', page.url.href) ?? page.url;
  const namesOf = (controls: ReturnType<typeof $>) => controls.map((_, control) => $(control).attr('name')).toArray();
  return $('form')
    .toArray()
    .map((element) => {
      const form = $(element);
      const fields = form.serializeArray().map(({ name, value }): Field => [name, value]);
      // Pressing Enter clicks the first submit button, and some servers look for its name.
      const button = form.find('input[type=submit i], button:not([type]), button[type=submit i]').first();
      const buttonName = button.attr('name');
      if (buttonName) fields.push([buttonName, button.attr('value') ?? '']);
      const action = form.attr('action');
      return {
        action: action ? parseWebUrl(action, base.href) : new URL(page.url),
        isPost: form.attr('method')?.toLowerCase() === 'post',
        encoding: /^utf-|^replacement$/.test(encoding) ? 'utf-8' : encoding,
        fields,
        names: namesOf(form.find('input, select, textarea, button')),
        passwordNames: namesOf(form.find('input[type=password i]')),
      };
    });
}

async function signIn(client: Client, url: URL, typed: Field[], signal: AbortSignal): Promise<string | undefined> {
  const page = await fetchSmall(client, { url, signal }, PAGE_BYTES, () => true);
  const forms = formsOf(page);
  if (forms.length === 0) return page.status >= 400 ? `it answered ${statusText(page.status)}` : 'it has no form';
  const fitting = forms.filter(({ names }) => typed.every(([name]) => names.includes(name)));
  // A form to register has the same fields, and a second password.
  const form = fitting.find(({ passwordNames }) => passwordNames.length === 1) ?? fitting[0];
  if (!form)
    return `no form there has all the given fields; its fields are ${[...new Set(forms.flatMap(({ names }) => names))].join(', ')}`;
  const { action, encoding } = form;
  if (!action || serverOf(action) !== serverOf(url) || (url.protocol === 'https:' && action.protocol === 'http:')) {
    return `its form would send the fields to ${action?.origin ?? 'a script'}; if that is right, give that server's sign-in page`;
  }
  const fields = [...form.fields.filter(([name]) => !typed.some(([given]) => given === name)), ...typed];
  const encode = (text: string) => percentEncodeAfterEncoding(encoding, text, FORM_SPECIALS, true);
  const query = fields.map((field) => field.map(encode).join('=')).join('&');
  if (!form.isPost) action.search = query;
  const post = {
    body: Buffer.from(query),
    headers: { 'content-type': 'application/x-www-form-urlencoded', origin: page.url.origin },
  };
  const request = { url: action, signal, referrer: page.url.href, isSecret: true, ...(form.isPost && post) };
  const result = await fetchSmall(client, request, PAGE_BYTES, () => true);
  const asksAgain =
    form.passwordNames.length > 0 && formsOf(result).some(({ names }) => names.join() === form.names.join());
  if (asksAgain || result.status === 401 || result.status === 403)
    return 'the site did not accept the fields; check the user name and password';
  return result.status >= 400 ? `the site answered ${statusText(result.status)}` : undefined;
}

export async function formLogin(client: Client, url: URL, typedFields: string[], signal: AbortSignal): Promise<void> {
  const typed = typedFields.map((text): Field => [text.slice(0, text.indexOf('=')), text.slice(text.indexOf('=') + 1)]);
  const fault = await signIn(client, url, typed, signal).catch((error: unknown) => {
    if (error instanceof FetchFailure || error instanceof Refusal) return error.message;
    throw error;
  });
  if (fault) throw new UserError(`Signing in at ${url.href} failed: ${fault}.`);
}
