// What served pages asked for and the copy lacked. It is a file of its own, since `serve` only reads the catalog.
import fs from 'node:fs';
import path from 'node:path';
import { ROLES, type Role } from '../base/role';
import { parseWebUrl } from '../base/url-facts';
import { RECORDS } from './catalog/catalog-file';

export interface Missing {
  url: string;
  role: Role;
  /** The page that asked for it. */
  page: string;
}

const MOST_BYTES = 512 * 1024;

const listFile = (folder: string) => path.join(folder, RECORDS, 'missing.tsv');
const lineOf = ({ url, role, page }: Missing) => `${url}\t${role}\t${page}\n`;

/** Undefined for a symbolic link, which is never written through. */
function sizeOf(folder: string): number | undefined {
  const stat = fs.lstatSync(listFile(folder), { throwIfNoEntry: false });
  return !stat || stat.isFile() ? (stat?.size ?? 0) : undefined;
}

/** A copy on a read-only disk is served all the same. */
export function noteMissing(folder: string, missing: Missing): void {
  try {
    if ((sizeOf(folder) ?? Infinity) < MOST_BYTES) fs.appendFileSync(listFile(folder), lineOf(missing));
  } catch {
    // Nothing could be fetched into it either.
  }
}

export function readMissing(folder: string): Missing[] {
  const lines = sizeOf(folder) ? fs.readFileSync(listFile(folder), 'utf8').split('\n') : [];
  const found = new Map<string, Missing>();
  for (const [url = '', named, page = ''] of lines.map((line) => line.split('\t'))) {
    const role = ROLES.find((each) => each === named);
    if (role && parseWebUrl(url)?.href === url && parseWebUrl(page)) found.set(url, { url, role, page });
  }
  return [...found.values()];
}

export function forgetMissing(folder: string, urls: Set<string>): void {
  const rest = readMissing(folder).filter(({ url }) => !urls.has(url));
  if (sizeOf(folder)) fs.writeFileSync(listFile(folder), rest.map(lineOf).join(''));
}
