// How an address or a page shows that it asks the visitor to sign in.
import { isLogOut } from './traps';

const PATH = /(^|[/=._-])(log[-_]?[io]n|sign[-_]?in|sso|saml2?|oauth2?|auth|authori[sz]e|authenticate)($|[/?&;._-])/i;
const SINGLE_SIGN_ON = /[?&](SAMLRequest|redirect_uri|wtrealm)=/i;
const HEADLINE = /\b(log|sign)[ -]?[io]n\b|anmeld|connexion|iniciar sesi|inloggen|accedi/i;
/** A page that keeps this share of its words has only gained a box. */
const KEPT_SHARE = 0.9;
/** More than a page needs to ask who the visitor is. */
const ARTICLE_WORDS = 200;

// No pattern looks past the next "<", or for an end that may be missing, so that none takes quadratic time.
export const UNSHOWN = /<!--[^]*?(?:-->|$)|<(script|style|template)\b[^]*?(?:<\/\1|$)/gi;
const FORM = /<form\b[^]*?(?:<\/form\s*>|$)/gi;
const INPUT = /<input\b[^<>]*>/gi;
const PASSWORD = /\stype\s*=\s*["']?password/i;
const SAML_REQUEST = /\sname\s*=\s*["']?SAMLRequest/;

export const isSignInUrl = (url: URL): boolean =>
  PATH.test(url.pathname + url.search) || SINGLE_SIGN_ON.test(url.search);

const wordsOf = (html: string): string[] => html.replace(/<[^<>]*>/g, ' ').match(/[\p{L}\d\x80-\xff]+/gu) ?? [];
export const textOf = (html: string, tag: string): string =>
  new RegExp(`<${tag}\\b[^<>]*>([^<]*)`, 'i').exec(html)?.[1]?.trim() ?? '';

/** A form to register or to change a password has a second one, or says that it is new. */
function isSignInForm(form: string): boolean {
  const passwords = (form.match(INPUT) ?? []).filter((input) => PASSWORD.test(input));
  return passwords.length === 1 && !/new[-_]?pass/i.test(passwords.join());
}

const linksToLogOut = (html: string) =>
  [...html.matchAll(/\s(?:href|action)\s*=\s*["']?([^\s"'<>]+)/gi)].some(([, link = '']) => {
    const url = URL.parse(link, 'http://site.invalid/');
    return url !== null && isLogOut(url);
  });

/** Tells a page about signing in, or one for those who have, from a sign-in page that a script draws. */
export const hasOwnContent = (html: string): boolean =>
  linksToLogOut(html) || wordsOf(html.replace(UNSHOWN, ' ')).length > ARTICLE_WORDS;

export interface SignInForm {
  /** The page is there for this form, and does not merely have a box at its side. */
  isWholePage: boolean;
  /** The same wherever the form appears. */
  fields: string;
  title: string;
}

export function signInFormOf(source: string): SignInForm | undefined {
  if (!PASSWORD.test(source) && !SAML_REQUEST.test(source)) return undefined;
  const html = source.replace(UNSHOWN, ' ');
  const all = html.match(FORM) ?? [html];
  const title = textOf(html, 'title');
  if (all.some((form) => SAML_REQUEST.test(form))) return { isWholePage: true, fields: 'SAMLRequest', title };
  const forms = all.filter(isSignInForm);
  if (forms.length === 0) return undefined;
  const isHeaded = HEADLINE.test(`${title} ${textOf(html, 'h1')}`);
  // Whoever is offered a way out is signed in, and only asked to confirm something.
  if (!isHeaded && linksToLogOut(html)) return undefined;
  const isBare = wordsOf(html.replace(FORM, ' ').replace(/<title\b[^<>]*>[^<]*/i, ' ')).length === 0;
  return {
    isWholePage: isHeaded || isBare,
    fields: (forms.join().match(/\sname\s*=\s*[^\s>]+/gi) ?? []).join(),
    title,
  };
}

function keepsContent(html: string, old: string): boolean {
  const now = new Set(wordsOf(html.replace(UNSHOWN, ' ')));
  const before = [...new Set(wordsOf(old.replace(UNSHOWN, ' ')))];
  const kept = before.filter((word) => now.has(word)).length;
  return textOf(html, 'title') === textOf(old, 'title') && kept > 0 && kept >= before.length * KEPT_SHARE;
}

/** Whether `html`, which has `form`, shows that in place of what `old` showed. */
export function displaces(form: SignInForm, html: string, old: string): boolean {
  const oldForm = signInFormOf(old);
  return (oldForm ? form.isWholePage && !oldForm.isWholePage : true) && !keepsContent(html, old);
}
