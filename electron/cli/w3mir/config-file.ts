import fs from 'node:fs';
import { decodeTextFile } from '../../../shared/decode-text';
import { fileFault } from '../../../shared/errors';
import { usageError } from '../command-line';
import { DIRECTIVES, isDirective } from './directives';
import { placed, type Settings } from './settings';
import { unquoted } from './values';

/** The manual writes umask without its colon. */
const DIRECTIVE = /^(?:([a-z][\w-]{0,40})\s*:|(umask)\s)\s*([^]*)$/i;
/** In these, quotes and # may well be meant. */
const FREE_TEXT = /^(header|auth-.*|http-proxy-(user|passwd))$/;

function readLine(settings: Settings, line: string, at: string): void {
  const [, named, bare, value = ''] = DIRECTIVE.exec(line) ?? [];
  const name = named ?? bare;
  // The line is not shown, since it may hold a password.
  if (!name) throw usageError('This is neither a comment nor a directive such as "Pause: 5".');
  const key = name.toLowerCase();
  if (!isDirective(key)) throw usageError(`${name} is not a directive that Sitesip knows from w3mir.`);
  if (value === '' && !key.endsWith('-passwd')) throw usageError(`${name} needs a value.`);
  const isFree = FREE_TEXT.test(key);
  if (!isFree && /(^|\s)#/.test(value)) throw usageError('A comment must have a line of its own.');
  DIRECTIVES[key](settings, isFree ? value : unquoted(value), name, at);
}

/** `name` is for messages, which name the line too. */
export function readConfiguration(settings: Settings, bytes: Uint8Array, name: string): void {
  for (const [index, written] of decodeTextFile(bytes).split('\n').entries()) {
    const line = written.trim();
    const at = `${name}, line ${index + 1}`;
    if (line !== '' && !line.startsWith('#')) placed(at, () => readLine(settings, line, at));
  }
}

export function readConfigurationFile(settings: Settings, file: string): void {
  let bytes: Buffer;
  try {
    bytes = fs.readFileSync(file);
  } catch (error) {
    throw usageError(`Cannot read the configuration ${file}: ${fileFault(error)}.`);
  }
  readConfiguration(settings, bytes, file);
}
