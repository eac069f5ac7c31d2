// Applies one setting, wherever it was written.
import { parseError } from './exit-codes';
import { REFUSED, TABLE, type Name, type Settings } from './option-table';

export interface Assignment {
  name: Name;
  value: string;
  /** For a switch: the value says whether it is off. */
  isInverted?: boolean;
  /** What an error calls it. */
  subject: string;
}

export const defaultSettings = (): Settings =>
  Object.fromEntries(Object.entries(TABLE).map(([name, { fallback }]) => [name, fallback])) as Settings;

export const refusal = (subject: string, name: string): Error =>
  parseError(`${subject} is not supported: ${REFUSED.get(name) ?? ''}.`);

export function assign(settings: Settings, { name, value, isInverted, subject }: Assignment): void {
  const setting = TABLE[name];
  const read = setting.read(value, settings[name]);
  // A header may hold a token.
  const shown = name === 'header' ? '' : `, not "${value}"`;
  if (read === undefined) throw parseError(`${subject} takes ${setting.expects}${shown}.`);
  Object.assign(settings, { [name]: isInverted ? !read : read });
  // These stand for others, which a later option may change again.
  if (name === 'mirror' && settings.mirror)
    Object.assign(settings, { recursive: true, timestamping: true, level: Infinity, 'remove-listing': false });
  if (name === 'timeout')
    settings['dns-timeout'] = settings['connect-timeout'] = settings['read-timeout'] = settings.timeout;
  if (name === 'directories' && !settings.directories) settings['force-directories'] = false;
  if (name === 'output-file') settings['append-output'] = undefined;
}
