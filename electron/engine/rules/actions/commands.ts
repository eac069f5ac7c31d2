// Finds a verb that changes things where it stands as a command, and not as the title of a page.
import { extensionOf } from '../../base/url-facts';
import { SCRIPT_TYPES, holdsTitlesOnly, isFileName, isReadingMatter, isRecordId, segmentsOf } from './address-parts';
import type { AddressParts, Parameter } from './address-parts';
import { isObject, phraseVerb, programVerb, wordsOf, type Verb } from './verbs';

const COMMAND_NAME =
  /^(a|ac|act|sa|do|todo|op|oper|operation|cmd|command|task|mode|func|function|_?method|event|exec|verb|controller|aktion|accion|azione)$|action(id|\d)?\]?$/i;
/** In a manual, these choose the entry to show. */
const ENTRY_NAME = /^(func|function|method|command|cmd)$/i;
const ROUTE_NAME = /^(q|r|p|_?route_?|page|path|view)$/i;
/** These choose how a page is shown, and name nothing to act on. */
const VIEW_NAME =
  /^(pag(e|ed|ing)|pg|start|offset|limit|per_?page|sort\w*|order\w*|dir|lang\w*|hl|locale|v|ver|version|view|tab|highlight|q|s|search|query|keywords?|print\w*|format|theme|ref|from|source|year|month|day|amp|utm_\w+)$/i;
const SHOP = /^(cart|basket|trolley|wishlist|warenkorb|panier|carrito|winkelwagen|compare)$/;
const YEAR = /^(19|20)\d\d$/;
const OFF = /^(0|false|off|no|none)$/i;

const namesTarget = ([name, value]: Parameter) =>
  value !== '' && !COMMAND_NAME.test(name) && !(VIEW_NAME.test(name) && !(name === 'page' && /\D/.test(value)));
const namesRecord = (parameter: Parameter) => namesTarget(parameter) && isRecordId(parameter[1]);
const withoutExtension = (name: string) =>
  isFileName(name) ? '' : name.replace(/\.(s?html?|json|php\d?|as[ph]x?|jspa?|do|action|cgi|pl|cfm)$/i, '');

/** Anyone can fill a basket, so at a shop's basket every verb counts. */
const isAtBasket = ({ segments, parameters }: AddressParts) =>
  [
    ...segments,
    ...parameters.flatMap(([name, value]) => (COMMAND_NAME.test(name) || ROUTE_NAME.test(name) ? value : [])),
  ]
    .flatMap(wordsOf)
    .some((word) => SHOP.test(word));

/** As in `?action=remove`. */
function commandAsValue(parts: AddressParts, [name, value]: Parameter, isSignedIn: boolean): Verb | undefined {
  const verb = COMMAND_NAME.test(name) ? programVerb(value) : undefined;
  if (!verb || (!isSignedIn && ENTRY_NAME.test(name) && isReadingMatter(parts.segments))) return undefined;
  if (verb.strength !== 'possible' || isAtBasket(parts)) return verb;
  return isSignedIn && parts.parameters.some(namesRecord) ? verb : undefined;
}

/** As in `?delete=17`. */
function commandAsName(parts: AddressParts, [name, value]: Parameter, isSignedIn: boolean): Verb | undefined {
  if (OFF.test(value)) return undefined;
  // As in `mark=read`, the value may finish the phrase.
  const phrase = phraseVerb(name);
  const whole = phrase && phraseVerb(name + value);
  const sure = [phrase, whole].find((verb) => verb?.strength === 'sure');
  if (sure) return sure;
  if (!isRecordId(value)) return undefined;
  const leading = phraseVerb(wordsOf(name)[0] ?? '');
  if (leading?.strength === 'sure') return leading;
  // Lists are sent back to their first state by these two.
  const isLikely = phrase?.strength === 'likely' && !/^(reset|clear)$/i.test(name);
  return isLikely && (isSignedIn || isAtBasket(parts)) ? phrase : undefined;
}

/** As in `/notes/41/delete`, `/cart/add/5` and `/delete.php?id=7`. */
function commandInPath(parts: AddressParts, at: number, isSignedIn: boolean): Verb | undefined {
  const { segments, parameters } = parts;
  const segment = segments[at] ?? '';
  const name = withoutExtension(segment);
  const isScript = SCRIPT_TYPES.has(extensionOf(segment));
  const phrase = phraseVerb(name);
  const isProgramName = isScript || (isSignedIn && /^[^-]*([a-z][A-Z]|_)[^-]*$/.test(name));
  const verb = phrase ?? (isProgramName && wordsOf(name).length <= 3 ? programVerb(name) : undefined);
  if (!verb) return undefined;

  const [before, isLast] = [segments.slice(0, at), at === segments.length - 1];
  if (holdsTitlesOnly(before) && !(isScript && parameters.some(namesTarget))) return undefined;
  const isDated = before.slice(-3, isSignedIn ? -1 : undefined).some((each) => YEAR.test(each));
  const followsId = isRecordId(before.at(-1)) && !isDated;
  const isOnRecord = followsId || (isRecordId(segments[at + 1]) && !YEAR.test(segments[at + 1] ?? ''));
  const hasQuery = isLast && parameters.some(namesTarget);
  const isTitle = isReadingMatter(before) || isDated || (isLast && before.at(-1) === 'index.php');
  const isPlainFile =
    !parameters.some(namesTarget) &&
    (/\.s?html?$/i.test(segments.at(-1) ?? '') || (!isSignedIn && isFileName(segments.at(-1))));
  const isFirm = (isScript && hasQuery) || (isSignedIn && !isPlainFile && (isOnRecord || parameters.some(namesRecord)));

  const isPlainlyMeant = (isSignedIn && followsId) || (hasQuery && isAtBasket(parts));
  if (verb.strength === 'possible') return isPlainlyMeant && isLast && !isTitle && phrase ? verb : undefined;
  if (isTitle && !isFirm) return undefined;
  if (isPlainFile && !isOnRecord) return undefined;
  if (phrase && isAtBasket(parts)) return verb;
  if (verb.strength === 'sure') return isOnRecord || hasQuery || (isSignedIn && phrase) ? verb : undefined;
  if (!isSignedIn) return (followsId && isLast) || (isScript && hasQuery && phrase) ? verb : undefined;
  // A shop may well sell a lock.
  const followsObject = before.slice(-2).some(isObject) && !/^products?$/.test(before.at(-1) ?? '');
  const isOnObject = isLast && phrase && (name.toLowerCase() !== verb.word || followsObject);
  return isOnRecord || hasQuery || isOnObject ? verb : undefined;
}

function commandAmong(parts: AddressParts, isSignedIn: boolean): Verb | undefined {
  let verb: Verb | undefined;
  for (let at = 0; !verb && at < parts.segments.length; at++) verb = commandInPath(parts, at, isSignedIn);
  return verb;
}

/** Some programs take their path from a parameter, as in `?q=node/3/delete`. */
function commandInRoute({ parameters }: AddressParts, route: Parameter, isSignedIn: boolean): Verb | undefined {
  const [name, value] = route;
  if (!ROUTE_NAME.test(name)) return undefined;
  const others = parameters.filter((each) => each !== route);
  const isRoute = /^\S*\/\S*$/.test(value) || (name !== 'q' && others.some(namesRecord));
  return isRoute ? commandAmong({ segments: segmentsOf(value), parameters: others }, isSignedIn) : undefined;
}

/** The verb by which the address commands a change, if it does. */
export function commandIn(parts: AddressParts, isSignedIn: boolean): string | undefined {
  let verb = commandAmong(parts, isSignedIn);
  for (const parameter of parts.parameters) {
    verb ??=
      commandAsValue(parts, parameter, isSignedIn) ??
      commandAsName(parts, parameter, isSignedIn) ??
      commandInRoute(parts, parameter, isSignedIn);
  }
  return verb?.word;
}

/** The names that could say what the address does: those of its path's end, and the values of its command parameters. */
export const commandNames = (parts: AddressParts): string[] => [
  ...parts.segments.slice(-1).map(withoutExtension),
  ...commandValues(parts),
];

/** The values of its command parameters alone. */
export const commandValues = ({ parameters }: AddressParts): string[] =>
  parameters.flatMap(([name, value]) => (COMMAND_NAME.test(name) ? value : []));

/** Whether it is a search or a page of a list, whose links repeat all fields of a form. */
export const isListing = ({ parameters }: AddressParts, isToken: (name: string) => boolean): boolean =>
  parameters.some(([name]) => /^(q|query|search|keywords?|page)$/i.test(name)) &&
  parameters.every((each) => isToken(each[0]) || !namesTarget(each));

/** Whether a verb of any strength stands anywhere that a command could. */
export const hasAnyVerb = (parts: AddressParts): boolean =>
  [...parts.segments, ...parts.parameters.map(([name]) => name)].some((name) => phraseVerb(withoutExtension(name))) ||
  commandNames(parts).some((name) => phraseVerb(name));
