// The files that a run's messages and its rejected links are written to.
import fs from 'node:fs';
import { fileFault } from '../../../shared/errors';
import { escapeByte, withoutLogin } from '../../engine/wget/addresses';
import type { WgetEvent, Rejection } from '../../engine/wget/events';
import { genericError } from './exit-codes';
import type { Output } from './messages';

export const streamOutput = (stream: NodeJS.WriteStream): Output => ({
  write: (text) => void stream.write(text),
  isTerminal: stream.isTTY,
});

/** The file stays open until the process ends. */
export function fileOutput(file: string, appends: boolean): Output {
  if (file === '-') return streamOutput(process.stdout);
  try {
    const descriptor = fs.openSync(file, appends ? 'a' : 'w');
    return { write: (text) => fs.writeFileSync(descriptor, text), isTerminal: false };
  } catch (error) {
    throw genericError(`Cannot write the log ${file}: ${fileFault(error)}.`);
  }
}

const REASONS: Record<Rejection, string> = {
  seen: 'BLACKLIST',
  'not-https': 'NOTHTTPS',
  'not-http': 'NONHTTP',
  absolute: 'ABSOLUTE',
  domain: 'DOMAIN',
  parent: 'PARENT',
  folder: 'LIST',
  pattern: 'REGEX',
  name: 'RULES',
  'other-host': 'SPANNEDHOST',
  robots: 'ROBOTS',
};
const COLUMNS = ['URL', 'SCHEME', 'HOST', 'PORT', 'PATH', 'PARAMS', 'QUERY', 'FRAGMENT'];
const PORTS: Record<string, number> = { 'http:': 80, 'https:': 443, 'ftp:': 21, 'ftps:': 21 };

const columnsOf = (url: URL) => [
  withoutLogin(url).href.replace(/[%:@#[\]]/g, escapeByte),
  `SCHEME_${url.protocol.slice(0, -1).toUpperCase()}`,
  url.hostname,
  url.port || PORTS[url.protocol],
  url.pathname.slice(1),
  '',
  url.search.slice(1),
  '',
];

/** A table between tabs: the reason, the link's parts and its page's. */
export function rejectedLog(file: string): (event: WgetEvent) => void {
  const output = fileOutput(file, false);
  const row = (cells: unknown[]) => output.write(`${cells.join('\t')}\n`);
  row(['REASON', ...['U', 'P'].flatMap((side) => COLUMNS.map((column) => `${side}_${column}`))]);
  return (event) => {
    if (event.type === 'rejected') row([REASONS[event.why], ...columnsOf(event.url), ...columnsOf(event.parent)]);
  };
}
