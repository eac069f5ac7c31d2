// Reads a w3mir configuration for the window, and describes what it would do.
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { UserError } from '../../../shared/errors';
import type { ImportPlan } from '../../../shared/import-plan';
import { proxyUrl } from '../../../shared/options/connection-options';
import { OPTIONS, OPTION_NAMES, formatOption, type OptionName, type Options } from '../../../shared/options/schema';
import { parseScopeRule } from '../../../shared/options/scope-rule';
import { readConfiguration } from '../../cli/w3mir/config-file';
import { Settings } from '../../cli/w3mir/settings';
import { foreignMirrorNote, translate } from '../../cli/w3mir/translate';
import { hostName, joinFolders } from '../../engine/mirror/naming/file-names';
import { absolutePath } from '../../setup/places';

export interface Imported {
  plan: Omit<ImportPlan, 'id'>;
  /** Only those that differ from what a new site gets anyway. */
  changes: Partial<Options>;
}

/** The plan says these in its own words. */
const DESCRIBED: OptionName[] = ['folder', 'scopes', 'scopesOnly', 'links', 'images', 'objects', 'assets', 'frames'];
const TERMINAL_MODES = { input: 'input-urls', list: 'list-urls', stdout: 'stdout', forget: 'forget' } as const;

function shown(name: OptionName, options: Options): string {
  const value = options[name];
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  if (value === '') return 'none';
  if (name === 'proxy') return proxyUrl(options.proxy).host;
  return OPTIONS[name].secret && name !== 'servers' ? '(hidden)' : formatOption(name, value);
}

/** w3mir copies into the current folder. A window has none, so the site gets one among the other copies. */
function folderFor({ folder, starts: [start] }: Settings, setup: Options): string {
  const named = folder ?? (start ? joinFolders([hostName(start.url)]) : '');
  return named.startsWith('~') ? absolutePath(named) : path.resolve(setup.folder, named);
}

export function readImport(fileName: string, bytes: Uint8Array, setup: Options): Imported {
  const settings = new Settings();
  readConfiguration(settings, bytes, fileName);
  for (const [mode, word] of Object.entries(TERMINAL_MODES)) {
    const at = settings.modes[mode as keyof typeof TERMINAL_MODES];
    if (at) throw new UserError(`${at}: "${word}" needs a terminal; run this file with sitesip w3mir -cfgfile.`);
  }
  const folder = folderFor(settings, setup);
  const translation = translate(settings, setup, folder, fileName);
  const { urls, options } = translation;
  const changed = OPTION_NAMES.filter((name) => {
    const { secret, local, fallback } = OPTIONS[name];
    return !isDeepStrictEqual(options[name], (secret ?? local) ? setup[name] : fallback);
  });
  const isPassing = changed.some((name) => ['servers', 'realmLogins', 'proxy', 'proxyPassword'].includes(name));
  const passing = 'Its logins and proxy are used until Sitesip closes, and are not stored. Setup can keep them.';
  const plan = {
    fileName,
    folder,
    urls,
    followsLinks: options.links !== 'none',
    scopes: options.scopes
      .flatMap((rule) => parseScopeRule(rule) ?? [])
      .map(({ base, folders = [] }) => ({ url: base.href, folder: folders.join(path.sep) })),
    settings: changed
      .filter((name) => !DESCRIBED.includes(name))
      .map((name) => ({
        label: OPTIONS[name].label,
        value: shown(name, { ...options, servers: options.servers.filter((each) => !setup.servers.includes(each)) }),
      })),
    notes: [...translation.notes, ...foreignMirrorNote(translation), ...(isPassing ? [passing] : [])],
  };
  return { plan, changes: Object.fromEntries(changed.map((name) => [name, options[name]])) };
}
