// Fetches and reads a folder's listing.
import { parseList, type FileInfo } from 'basic-ftp';
import { LIMITS } from '../../base/limits';
import { FetchFailure, Refusal } from '../../net/failures';
import { isRefusal, type FtpSession } from './ftp-session';

export interface Entry {
  name: string;
  kind: 'file' | 'folder' | 'link';
  size: number;
  modifiedMs: number | undefined;
  mode: number | undefined;
  target: string | undefined;
}

const MONTHS = 'janfebmaraprmayjunjulaugsepoctnovdec';
const UNIX_DATE = /^([a-z]{3})\s+(\d+)\s+(?:(\d{4})|(\d+):(\d+))$/i;
const DOS_DATE = /^(\d+)-(\d+)-(\d+)\s+(\d+):(\d+)\s*([ap]m)?$/i;
const DAY_MS = 86_400_000;

/** A listing names no time zone, so the local one is assumed. Recent files have a time in place of their year. */
export function listedTimeMs(text: string, now = new Date()): number | undefined {
  const [, name, day, year, hour = 0, minute = 0] = UNIX_DATE.exec(text) ?? [];
  const month = name ? MONTHS.indexOf(name.toLowerCase()) / 3 : -1;
  if (month >= 0) {
    const inYear = (each: number) => new Date(each, month, Number(day), Number(hour), Number(minute)).getTime();
    const guess = inYear(Number(year ?? now.getFullYear()));
    return !year && guess > now.getTime() + DAY_MS ? inYear(now.getFullYear() - 1) : guess;
  }
  const dos = DOS_DATE.exec(text);
  if (!dos) return undefined;
  const [months = 1, days = 1, years = 0, hours = 0, minutes = 0] = dos.slice(1, 6).map(Number);
  const clock = dos[6] ? (hours % 12) + (/p/i.test(dos[6]) ? 12 : 0) : hours;
  return new Date(years + (years < 70 ? 2000 : years < 100 ? 1900 : 0), months - 1, days, clock, minutes).getTime();
}

const entryOf = ({ name, size, link, permissions: may, ...info }: FileInfo, kind: Entry['kind']): Entry => ({
  name,
  kind,
  size,
  modifiedMs: info.modifiedAt?.getTime() ?? listedTimeMs(info.rawModifiedAt),
  mode: may && may.user * 64 + may.group * 8 + may.world,
  target: link,
});

/** A name that could lead to another folder is dropped. */
export function parseListing(text: string): Entry[] {
  try {
    return parseList(text)
      .filter(({ name }) => !/^\.{0,2}$|[/\0\r\n]/.test(name))
      .map((info) => entryOf(info, info.isDirectory ? 'folder' : info.isSymbolicLink ? 'link' : 'file'));
  } catch {
    throw new FetchFailure('the listing is in neither Unix nor Windows form', false);
  }
}

async function list(session: FtpSession, command: string): Promise<string> {
  let text = '';
  for await (const chunk of (await session.receive(command)).body) {
    text += chunk.toString('latin1');
    if (text.length > LIMITS.documentBytes) throw new Refusal('limit', 'the listing is too long');
  }
  return text;
}

/** Asks for hidden files too. Some servers take that flag for a file's name, and fail or list just that. */
export async function fetchListing(session: FtpSession): Promise<string> {
  const all = await list(session, 'LIST -a').catch((error: unknown) => {
    if (!isRefusal(error) || !session.isOpen) throw error;
    return '';
  });
  return /\S/.test(all.replace(/^.* -a\r?$/m, '')) ? all : list(session, 'LIST');
}
