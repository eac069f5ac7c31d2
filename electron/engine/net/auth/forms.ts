// Reads a page's forms, and fills one in as a browser would.
import { randomUUID } from 'node:crypto';
import { legacyHookDecode } from '@exodus/bytes/encoding.js';
import { percentEncodeAfterEncoding } from '@exodus/bytes/whatwg.js';
import { load } from 'cheerio/slim';
import { parseWebUrl, serverOf } from '../../base/url-facts';
import type { Headers } from '../transfer/headers';
import { encodingOf } from '../transfer/page-encoding';

export type Field = [name: string, value: string];

export interface Form {
  action: URL | undefined;
  isPost: boolean;
  isMultipart: boolean;
  encoding: string;
  /** What a browser would send if nothing were typed. */
  fields: Field[];
  names: string[];
  passwordNames: string[];
}

const FORM_SPECIALS = ' !"#$%&\'()+,/:;<=>?@[\\]^`{|}~';

export function formsOf(page: { url: URL; headers: Headers; body: Buffer }, selector = 'form'): Form[] {
  const encoding = encodingOf(page.headers, page.body);
  const $ = load(legacyHookDecode(page.body, encoding));
  const base = parseWebUrl($('base[href]').attr('href') ?? '', page.url.href) ?? page.url;
  const namesOf = (controls: ReturnType<typeof $>) => controls.map((_, control) => $(control).attr('name')).toArray();
  return $('form')
    .filter(selector)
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
        isMultipart: form.attr('enctype')?.toLowerCase() === 'multipart/form-data',
        encoding: /^utf-|^replacement$/.test(encoding) ? 'utf-8' : encoding,
        fields,
        names: namesOf(form.find('input, select, textarea, button')),
        passwordNames: namesOf(form.find('input[type=password i]')),
      };
    });
}

/** The form that has the typed fields and keeps them on the server that the user named, or else why there is none. */
export function chooseForm(forms: Form[], named: URL, typed: Field[]): (Form & { action: URL }) | string {
  if (forms.length === 0) return 'it has no form';
  const fitting = forms.filter(({ names }) => typed.every(([name]) => names.includes(name)));
  // A form to register has the same fields as one to sign in, and a second password.
  const isSignIn = ({ passwordNames }: Form) =>
    passwordNames.length === 1 && typed.some(([name]) => name === passwordNames[0]);
  const form = fitting.find(isSignIn) ?? fitting[0];
  if (!form)
    return `no form there has all the given fields; its fields are ${[...new Set(forms.flatMap(({ names }) => names))].join(', ')}`;
  const { action } = form;
  if (action && serverOf(action) === serverOf(named) && !(named.protocol === 'https:' && action.protocol === 'http:'))
    return { ...form, action };
  return `its form would send the fields to ${action?.origin ?? 'a script'}; if that is right, name that server's own page`;
}

function multipart(fields: Field[]): { type: string; body: Buffer } {
  const boundary = randomUUID();
  const part = ([name, value]: Field) =>
    `--${boundary}\r\nContent-Disposition: form-data; name="${name.replace(/["\r\n]/g, encodeURIComponent)}"\r\n\r\n${value}\r\n`;
  return {
    type: `multipart/form-data; boundary=${boundary}`,
    body: Buffer.from(`${fields.map(part).join('')}--${boundary}--\r\n`),
  };
}

/** Where the form goes and, unless its fields are in that URL, what is posted. */
export function filledIn(
  chosen: Form & { action: URL },
  typed: Field[],
): { action: URL; form?: { type: string; body: Buffer } } {
  const fields = [...chosen.fields.filter(([name]) => !typed.some(([given]) => given === name)), ...typed];
  const encode = (text: string) => percentEncodeAfterEncoding(chosen.encoding, text, FORM_SPECIALS, true);
  const query = fields.map((field) => field.map(encode).join('=')).join('&');
  const action = new URL(chosen.action);
  if (!chosen.isPost) return { action: Object.assign(action, { search: query }) };
  const plain = { type: 'application/x-www-form-urlencoded', body: Buffer.from(query) };
  return { action, form: chosen.isMultipart ? multipart(fields) : plain };
}
