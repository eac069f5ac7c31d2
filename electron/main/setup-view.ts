// The setup as the window sees and changes it. Stored passwords stay in main.
import { UserError } from '../../shared/errors';
import type { Payload } from '../../shared/ipc';
import type { ServerLogin } from '../../shared/options/kinds';
import { DEFAULTS, OPTIONS, OPTION_NAMES, checkOptions, formatOption } from '../../shared/options/schema';
import { pickOptions, type Options } from '../../shared/options/schema';

import type { ServerEntry, StoredSetup } from '../../shared/window-state';

export function withoutSecrets(stored: Options): Pick<StoredSetup, 'options' | 'storedSecrets' | 'servers'> {
  return {
    options: {
      ...DEFAULTS,
      ...pickOptions(stored, (option) => !option.secret),
      // A setup file that was edited by hand may have a login here.
      proxy: stored.proxy.replace(/^(\w+:\/\/)?.*@/, '$1'),
    },
    storedSecrets: OPTION_NAMES.filter((name) => OPTIONS[name].secret && formatOption(name, stored[name]) !== ''),
    servers: stored.servers.map(({ baseUrl, user, password }) => ({
      baseUrl,
      user,
      password: password && { storedFor: baseUrl },
    })),
  };
}

function withPassword({ baseUrl, user, password }: ServerEntry, stored: ServerLogin[]): ServerLogin {
  if (typeof password === 'string') return { baseUrl, user, password };
  const kept = stored.find((login) => login.baseUrl === password.storedFor);
  if (!kept) throw new UserError(`The password for ${baseUrl} is no longer stored; type it again.`);
  return { baseUrl, user, password: kept.password };
}

export function withChanges(stored: Options, { changes, servers }: Payload<'setup:save'>): Options {
  const logins = servers && { servers: servers.map((entry) => withPassword(entry, stored.servers)) };
  return { ...stored, ...checkOptions({ ...changes, ...logins }) };
}
