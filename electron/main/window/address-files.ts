// Reads the addresses out of a shortcut or a list file.
import path from 'node:path';
import { parseBuffer } from 'bplist-parser';
import { DomUtils, parseDocument } from 'htmlparser2';
import { parseAddress } from '../../../shared/address';
import { decodeTextFile } from '../../../shared/decode-text';
import { UserError, messageOf } from '../../../shared/errors';
import { parseUrlList } from '../../../shared/url-list';

/** The URL key of one section in an INI file. Other sections have URL keys too, for frames and actions. */
function iniTarget(bytes: Uint8Array, section: string): string | undefined {
  const sections = decodeTextFile(bytes).split(/^(?=\[)/m);
  const wanted = sections.find((text) => text.toLowerCase().startsWith(`[${section}]`));
  // KDE writes URL[$e].
  return /^URL(?:\[\$e\])?[ \t]*=(.+)$/im.exec(wanted ?? '')?.[1];
}

function plistTarget(bytes: Uint8Array): string | undefined {
  const buffer = Buffer.from(bytes);
  if (buffer.toString('latin1', 0, 6) !== 'bplist') {
    const keys = DomUtils.getElementsByTagName('key', parseDocument(decodeTextFile(bytes), { xmlMode: true }));
    const key = keys.find((element) => DomUtils.textContent(element) === 'URL');
    const value = key && DomUtils.nextElementSibling(key);
    return value ? DomUtils.textContent(value) : undefined;
  }
  try {
    const [{ URL: target }] = parseBuffer<{ URL?: unknown }>(buffer);
    return typeof target === 'string' ? target : undefined;
  } catch {
    return undefined;
  }
}

const SHORTCUTS: Record<string, (bytes: Uint8Array) => string | undefined> = {
  '.url': (bytes) => iniTarget(bytes, 'internetshortcut'),
  '.desktop': (bytes) => iniTarget(bytes, 'desktop entry'),
  '.webloc': plistTarget,
};

function readShortcut(name: string, target: string | undefined): string {
  if (!target) throw new UserError(`${name} is not a shortcut to a web address.`);
  try {
    return parseAddress(target).href;
  } catch (error) {
    throw new UserError(`${name}: ${messageOf(error)}`);
  }
}

export function addressesInFile(name: string, bytes: Uint8Array): string[] {
  const targetOf = SHORTCUTS[path.extname(name).toLowerCase()];
  if (targetOf) return [readShortcut(name, targetOf(bytes))];
  // These characters never occur in a list, and soon do in a binary file.
  if (/[\0-\x08]/.test(decodeTextFile(bytes.subarray(0, 4096)))) {
    throw new UserError(`${name} is neither a shortcut nor a list of addresses.`);
  }
  const addresses = parseUrlList(bytes, name);
  if (addresses.length === 0) throw new UserError(`${name} has no addresses in it.`);
  return addresses;
}
