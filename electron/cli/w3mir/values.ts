// Reads the arguments of w3mir's options and directives.
import { parseAddress } from '../../../shared/address';
import { parseOption } from '../../../shared/options/schema';
import { parseScopeRule } from '../../../shared/options/scope-rule';
import { usageError } from '../command-line';
import type { Address } from './settings';

export const unquoted = (value: string): string => value.replace(/^"([^"]*)"$|^'([^']*)'$/, '$1$2');

export function oneOf<const T extends string>(value: string, known: readonly T[], name: string): T {
  const found = known.find((word) => word === value.toLowerCase());
  if (!found) throw usageError(`${name} does not take "${value}"; it takes ${known.join(', ')}.`);
  return found;
}

export const someOf = <const T extends string>(value: string, known: readonly T[], name: string): T[] =>
  value.split(/[\s,]+/).flatMap((word) => (word ? oneOf(word, known, name) : []));

export const isOn = (value: string, name: string): boolean =>
  ['on', 'true', 'yes', '1'].includes(oneOf(value, ['on', 'off', 'true', 'false', 'yes', 'no', '1', '0'], name));

export function wholeNumber(value: string, most: number, name: string): number {
  if (/^\d+$/.test(value) && Number(value) <= most) return Number(value);
  throw usageError(`${name} takes a whole number from 0 to ${most}, not "${value}".`);
}

export function umaskOf(value: string, name: string): string {
  const mask = /^0x[\da-f]+$/i.test(value) ? Number(value) : /^[0-7]+$/.test(value) ? parseInt(value, 8) : undefined;
  return parseOption('umask', mask?.toString(8).padStart(3, '0') ?? value, name);
}

/** A URL, and after it the rest of the line as its folder. */
export function addressOf(
  value: string,
  folderIs: 'optional' | 'needed' | 'refused',
  name: string,
  at: string,
): Address {
  const [, typed = '', rest = ''] = /^(\S*)\s*(.*)$/.exec(value) ?? [];
  const url = parseAddress(typed);
  const folder = unquoted(rest) || undefined;
  if (folderIs === 'needed' && !folder) throw usageError(`${name} needs a folder after its URL; . is the top.`);
  if (folderIs === 'refused' && folder) throw usageError(`${name} takes one URL and nothing more.`);
  if (folder && (/\p{Cc}/u.test(folder) || !parseScopeRule(`${url.origin}/ ${folder}`)))
    throw usageError(`The folder "${folder}" must lie within the copy and not be hidden; Cd moves the whole copy.`);
  return { at, url, folder };
}

export function domainOf(value: string, name: string): { server: string; realm: string } {
  const [, server = '', realm = ''] = /^([^/\s@]+)\/(.+)$/.exec(value) ?? [];
  if (server === '*' || (!server.includes('*') && URL.canParse(`http://${server}`))) return { server, realm };
  throw usageError(`${name} takes server:port/realm, with * for any server or any realm.`);
}
