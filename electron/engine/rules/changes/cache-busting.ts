// The parameters by which a site renames a file that may not have changed.
import { isEpoch, isNoiseName } from './noise-values';

const BUSTING_NAME =
  /^(v|vers?|version|rev|t|ts|time|_+|cb|r|rand|rnd|random|nocache|cache|bust\w*|build|hash|m|mtime|modified|tseed|dpl|x-(amz|goog)-\w+|expires|signature|sig|policy|key-pair-id)$/i;
/** A parameter that is all value, as in `site.css?5f3a`. */
const BARE_STAMP = /^(?=.*\d)[\da-f.]+$/i;

function isBusting(pair: string): boolean {
  const [name = '', value] = pair.split('=');
  if (value === undefined) return BARE_STAMP.test(name);
  return BUSTING_NAME.test(name) || isNoiseName(name) || (isEpoch(value) && !/id$/i.test(name));
}

/** Equal for the addresses that may name one and the same picture, style or script. Only their content can prove it. */
export function withoutBusting(address: string): string {
  const [path = '', query] = address.split(/\?(.*)/s);
  const kept = query?.split('&').filter((pair) => !isBusting(pair)) ?? [];
  return kept.length > 0 ? `${path}?${kept.join('&')}` : path;
}
