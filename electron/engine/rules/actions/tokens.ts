// Sites guard what changes things, and nothing else, with a token against forged requests.
import { isFileName, type AddressParts, type Parameter } from './address-parts';
import { commandNames, commandValues, hasAnyVerb, isListing } from './commands';
import { isReading, wordsOf } from './verbs';

const ANTI_FORGERY =
  /[cx]srf|nonce$|^(authenticity_token|_authenticator|sec_token|_+token_*|__requestverificationtoken|_xftoken|sesskey|sesc|sectok|fkey|crumb|formhash|my_post_key|form_?(key|token)|(security|request|atl|pwg|user)_?token)$/i;
/** As Joomla and SMF write it, with the token for a name. */
const isNameless = ([name, value]: Parameter) =>
  (/^[\da-f]{32}$/.test(name) && value === '1') ||
  (/^(?=.*\d)[\da-f]{7,12}$/.test(name) && /^[\da-f]{32}$/.test(value));
/** These also open a shared album or a download. */
const MAYBE_TOKEN = /^(token|tok|tkn|ticket)$/i;
/** These mostly name or sign something, and matter only beside a verb. */
const KEY = /^(hash|key|code|auth|secret|check|sig|signature|t|at|h|k)$|_(token|key|hash)$/i;
const SIGNED = /^(expir\w*|exp|x-amz-\w+|x-goog-\w+|signature|sig|policy|client_id|redirect_uri)$/i;
const DOWNLOAD = /^(download|downloads|dl|attachment|attachments|getfile|dlattach)$/;
const FILE_PLACE = /^(files?|media|assets|storage|blobs?|uploads?|export|stream|feed|rss|ical)$/;

const hasValueFor = (names: RegExp, { parameters }: AddressParts, leastLength = 8) =>
  parameters.some(([name, value]) => names.test(name) && value.length >= leastLength);

const hasWord = (words: RegExp, names: string[]) => names.flatMap(wordsOf).some((word) => words.test(word));

function isDownload(parts: AddressParts): boolean {
  const { segments, parameters } = parts;
  const names = [...segments, ...commandNames(parts), ...parameters.map(([name]) => name)];
  return (
    isFileName(segments.at(-1)) ||
    hasWord(DOWNLOAD, names) ||
    parameters.some(([name, value]) => name === 'alt' && value === 'media')
  );
}

export const hasSecret = (parts: AddressParts): boolean => hasValueFor(MAYBE_TOKEN, parts);

export const saysReading = (parts: AddressParts): boolean => commandNames(parts).some(isReading);

/** `isAloneEnough` lets a parameter that is merely called a token count without a verb. */
export function hasActionToken(parts: AddressParts, isAloneEnough: boolean): boolean {
  const { segments, parameters } = parts;
  const isInPath = segments.slice(0, -1).includes('form_key');
  if (parameters.length === 0 && !isInPath) return false;
  const isSure = isInPath || hasValueFor(ANTI_FORGERY, parts, 4) || parameters.some(isNameless);
  const isToken = hasSecret(parts);
  if (!(isSure || isToken || hasValueFor(KEY, parts)) || isDownload(parts)) return false;
  if (hasAnyVerb(parts)) return true;
  if (parameters.some(([name]) => SIGNED.test(name)) || isListing(parts, (name) => ANTI_FORGERY.test(name)))
    return false;
  // A command that no list of verbs has is still one, if it comes with a key.
  const commands = commandValues(parts);
  if (commands.length > 0) return !commands.some(isReading) && (isSure || isToken || hasValueFor(KEY, parts, 32));
  const isFile = hasWord(FILE_PLACE, segments) || parameters.some(([, value]) => isFileName(value));
  return isSure || (isToken && isAloneEnough && !isFile);
}
