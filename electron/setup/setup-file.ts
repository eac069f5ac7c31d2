// The stored setup: the options that differ from the defaults.
import path from 'node:path';
import { unescape } from 'node:querystring';
import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod/mini';
import { UserError } from '../../shared/errors';
import { proxyUrl } from '../../shared/options/connection-options';
import { DEFAULTS, OPTIONS, OPTION_NAMES, checkOptions, isOptionName } from '../../shared/options/schema';
import { pickOptions, type Options } from '../../shared/options/schema';
import { loadJsonFile, saveJsonFile } from './json-file';
import { absolutePath, defaultCopyFolder, defaultLogFile, homeFolder } from './places';
import { loadSecrets, saveSecrets } from './secret-store';

const VERSION = 1;
const envelope = z.object({
  version: z.int(),
  options: z.record(z.string(), z.unknown()),
  passwords: z.optional(z.literal(['keychain', 'file'])),
});

const setupFile = () => path.join(homeFolder(), 'setup.json');

function readSetupFile() {
  const loaded = loadJsonFile(setupFile(), (json) => {
    const { data } = envelope.safeParse(json);
    if (!data) throw new Error('it lacks a "version" or a set of "options"');
    return { ...data, known: data.version > VERSION ? {} : checkOptions(data.options) };
  });
  if (loaded.value && loaded.value.version > VERSION) {
    throw new UserError(`${setupFile()} was written by a newer Sitesip; update this one to use it.`);
  }
  return loaded;
}

/** The stored setup over the defaults, with sentences about anything that could not be used. */
export function loadSetup(): { options: Options; warnings: string[] } {
  const { value, warning } = readSetupFile();
  const secrets = value?.passwords ? loadSecrets(value.passwords) : {};
  const unknown = Object.keys(value?.options ?? {}).filter((name) => !isOptionName(name));
  const unknownWarning = unknown.length > 0 && `${setupFile()} has unknown options: ${unknown.join(', ')}.`;
  return {
    options: { ...DEFAULTS, ...value?.known, ...secrets.value },
    warnings: [warning, secrets.warning, unknownWarning].filter((text) => typeof text === 'string'),
  };
}

/** Moves a login typed into the proxy's address to the options that are stored as secrets. */
function withProxyLoginApart(options: Options): Options {
  if (!options.proxy.includes('@')) return options;
  const { protocol, host, username, password } = proxyUrl(options.proxy);
  const [proxyUser, proxyPassword] = [unescape(username), unescape(password)];
  return { ...options, proxy: `${protocol}//${host}`, proxyUser, proxyPassword };
}

export function saveSetup(chosen: Options): void {
  const options = withProxyLoginApart(chosen);
  const stored = readSetupFile().value;
  const changed = pickOptions(options, (option, name) => !isDeepStrictEqual(options[name], option.fallback));
  const secrets = pickOptions(changed, (option) => option.secret === true);
  // A locked keychain showed no passwords, so their absence now is no wish to delete them.
  const isLocked = stored?.passwords === 'keychain' && loadSecrets('keychain').warning !== undefined;
  const passwords = isLocked && Object.keys(secrets).length === 0 ? 'keychain' : saveSecrets(secrets);
  // Options of a later version survive a save by this one.
  const unknown = Object.entries(stored?.options ?? {}).filter(([name]) => !isOptionName(name));
  const open = { ...Object.fromEntries(unknown), ...pickOptions(changed, (option) => !option.secret) };
  saveJsonFile(setupFile(), { version: VERSION, options: open, passwords });
}

/** Fills in the default folder and log file and makes every path absolute, as the engine needs them. */
export function withAbsolutePaths(options: Options): Options {
  const paths = OPTION_NAMES.filter((name) => ['file', 'folder'].includes(OPTIONS[name].kind.control)).flatMap(
    (name) => {
      const typed = options[name];
      return typeof typed === 'string' && typed !== '' ? [[name, absolutePath(typed)] as const] : [];
    },
  );
  return { ...options, folder: defaultCopyFolder(), logFile: defaultLogFile(), ...Object.fromEntries(paths) };
}
