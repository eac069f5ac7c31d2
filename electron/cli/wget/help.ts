import { PRODUCT } from '../../../shared/product';
import { GROUPS, NEGATED, REFUSED, SHORT } from './option-table';
import { WGET_VERSION } from './translate';
import type { Setting } from './values';

/** Scripts read the list of features, so it has the form that Wget gives it. */
export const versionText = (): string =>
  `${PRODUCT.name} ${PRODUCT.version}, taking the command line of GNU Wget ${WGET_VERSION}\n\n` +
  '-cares +digest -gpgme +https +ipv6 +iri +large-file -metalink -nls -ntlm -opie +psl +ssl/openssl\n';

function usageOf(name: string, { placeholder, fallback }: Setting<unknown>): string {
  const letterIn = (table: Record<string, unknown>) => Object.keys(table).find((letter) => table[letter] === name);
  if (fallback === true) return `--no-${name}${letterIn(NEGATED) ? ` (-n${letterIn(NEGATED) ?? ''})` : ''}`;
  const short = letterIn(SHORT);
  return `--${name}${placeholder ? `=${placeholder}` : ''}${short ? ` (-${short})` : ''}`;
}

function wrapped(entries: string[]): string {
  const lines = [''];
  for (const entry of entries) {
    const last = lines.at(-1) ?? '';
    if (last.length + entry.length > 76) lines.push(`  ${entry}`);
    else lines[lines.length - 1] = `${last}  ${entry}`;
  }
  return lines.join('\n');
}

export function helpText(): string {
  const groups = Object.entries(GROUPS).map(([title, table]) => {
    const entries = Object.entries(table as Record<string, Setting<unknown>>);
    return `${title}\n${wrapped(entries.map(([name, setting]) => usageOf(name, setting)))}\n`;
  });
  return [
    'Usage: sitesip wget [options] <url>...\n',
    "Each option means what it does in Wget's manual. A switch also has its opposite\n(--no-verbose, -nv), and takes =on or =off. docs/migrating.md lists what differs.\n",
    ...groups,
    `Not supported\n${wrapped([...REFUSED.keys()].map((name) => `--${name}`))}\n`,
  ].join('\n');
}
