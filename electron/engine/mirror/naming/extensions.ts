// From disk a browser knows a file's type by its extension alone, so the two must agree.
import type { Role } from '../../base/role';
import { extensionOf } from '../../base/url-facts';
import { BINARY, SCRIPT } from '../../links/media-type';
import { extensionOfType, typeOfExtension } from '../../links/mime-table';

/** Types that work only under certain extensions. The first is the one that is added. */
const STRICT = new Map([
  ['text/html', ['html', 'htm']],
  ['application/xhtml+xml', ['xhtml', 'xht']],
  ['image/svg+xml', ['svg']],
  ['text/css', ['css']],
  [SCRIPT, ['js', 'mjs']],
  ['application/pdf', ['pdf']],
  ['application/wasm', ['wasm']],
]);
/** Extensions that make a browser run or lay out what is in the file. */
const ACTIVE = /^(html?|shtml?|xhtml|xht|svgz?|mht|mhtml|pdf)$/;
/** Extensions of programs on the server, which say nothing of what they send. */
const SERVER_SIDE = /^(php\d?|phtml|aspx?|ashx|axd|jspx?|cgi|cfm|do|action|shtml)$/;
const BY_ROLE: Partial<Record<Role, string>> = {
  page: 'text/html',
  frame: 'text/html',
  style: 'text/css',
  script: SCRIPT,
};

const familyOf = (type: string | null) => /^(image|audio|video)\//.exec(type ?? '')?.[1]?.replace('audio', 'video');

export function fitsType(name: string, type: string): boolean {
  const extension = extensionOf(name);
  const strict = STRICT.get(type);
  if (strict) return strict.includes(extension);
  const named = typeOfExtension(extension);
  if (named === type) return true;
  if (ACTIVE.test(extension)) return false;
  if (type === BINARY || !extensionOfType(type)) return true;
  // Browsers tell pictures and recordings apart by their content, so any extension of the family will do.
  if (familyOf(type)) return familyOf(named) === familyOf(type);
  if (type === 'text/plain' && (familyOf(named) === 'image' || extension === 'gz')) return false;
  return extension !== '' && !SERVER_SIDE.test(extension);
}

export const withFittingExtension = (name: string, type: string): string =>
  fitsType(name, type) ? name : `${name}.${STRICT.get(type)?.[0] ?? extensionOfType(type) ?? 'bin'}`;

/** The type that a URL will most likely turn out to have. */
export function likelyType(path: string, role: Role): string {
  const extension = extensionOf(path);
  const isTelling = /^[a-z\d]{1,11}$/.test(extension) && !/^\d+$/.test(extension) && !SERVER_SIDE.test(extension);
  if (role === 'style' || role === 'script' || !isTelling) return BY_ROLE[role] ?? BINARY;
  return typeOfExtension(extension) ?? BINARY;
}
