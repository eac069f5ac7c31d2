// Start-up files, and the commands of -e.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { decodeTextFile } from '../../../shared/decode-text';
import { UserError, fileFault } from '../../../shared/errors';
import { GENERIC, PARSE, parseError } from './exit-codes';
import { ALWAYS_OFF, COMMAND_NAMES, OLD_NAMES, REFUSED, TABLE, type Name, type Settings } from './option-table';
import { assign, defaultSettings, refusal, type Assignment } from './settings';

/** Case, dashes and underscores make no difference in a command's name. */
const squeezed = (name: string) => name.toLowerCase().replace(/[-_]/g, '');

const OPTIONS_ONLY = /^(version|help|execute|config)$/;
const COMMANDS = new Map<string, string>([
  ...Object.keys(TABLE).flatMap((name) => (OPTIONS_ONLY.test(name) ? [] : [[squeezed(name), name] as const])),
  ...Object.entries({ ...OLD_NAMES, ...COMMAND_NAMES }).map(([command, name]) => [squeezed(command), name] as const),
]);

/** `place` opens any error, and is such as "-e" or "FILE, line 3". Undefined for a command that changes nothing. */
function parseCommand(line: string, place: string): Assignment | undefined {
  const [, command, written = ''] = /^([\w-]+)\s*=\s*(.*)$/s.exec(line.trim()) ?? [];
  // The line is not quoted, since it may hold a password.
  if (!command) throw parseError(`${place}: this is not a command of the form "name = value".`);
  const subject = `${place}: ${command}`;
  const value = written.replace(/^"(.*)"$|^'(.*)'$/s, (whole, a?: string, b?: string) => {
    const inner = a ?? b ?? '';
    return /["']/.test(inner) ? whole : inner;
  });
  const refused = [...REFUSED.keys()].find((name) => squeezed(name) === squeezed(command));
  if (refused && ALWAYS_OFF.includes(refused) && /^(off|no|0)$/i.test(value)) return undefined;
  if (refused) throw refusal(subject, refused);
  const name = COMMANDS.get(squeezed(command));
  if (!name) throw parseError(`${place}: there is no command "${command}".`);
  return { name: name.replace('!', '') as Name, isInverted: name.startsWith('!'), value, subject };
}

export const parseWgetrc = (bytes: Uint8Array, file: string): Assignment[] =>
  decodeTextFile(bytes)
    .split('\n')
    .flatMap((line, index) => (/^\s*(#|$)/.test(line) ? [] : (parseCommand(line, `${file}, line ${index + 1}`) ?? [])));

function readWgetrc(file: string, exitCode: number): Assignment[] {
  let bytes: Buffer;
  try {
    bytes = fs.readFileSync(file);
  } catch (error) {
    throw new UserError(`Cannot read the start-up file ${file}: ${fileFault(error)}.`, exitCode);
  }
  return parseWgetrc(bytes, file);
}

function startUpCommands({ config, 'no-config': hasNone }: Settings, env: NodeJS.ProcessEnv): Assignment[] {
  if (hasNone) return [];
  if (config !== undefined) return readWgetrc(config, PARSE);
  const ifThere = (file: string) => (fs.existsSync(file) ? readWgetrc(file, PARSE) : []);
  return [
    ...ifThere(env.SYSTEM_WGETRC || '/etc/wgetrc'),
    ...(env.WGETRC ? readWgetrc(env.WGETRC, GENERIC) : ifThere(path.join(os.homedir(), '.wgetrc'))),
  ];
}

/** The system's file, then the user's, then the command line in its own order. */
export function gatherSettings(typed: Assignment[], env: NodeJS.ProcessEnv): Settings {
  const [early, settings] = [defaultSettings(), defaultSettings()];
  for (const each of typed) if (each.name === 'config' || each.name === 'no-config') assign(early, each);
  for (const each of [...startUpCommands(early, env), ...typed]) {
    const assignment = each.name === 'execute' ? parseCommand(each.value, each.subject) : each;
    if (assignment) assign(settings, assignment);
  }
  return settings;
}
