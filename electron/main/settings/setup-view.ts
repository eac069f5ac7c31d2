// The setup as the window sees and changes it. Stored passwords stay in main.
import { UserError } from '../../../shared/errors';
import type { Payload } from '../../../shared/ipc';
import { looseSecretsOf } from '../../../shared/loose-access';
import type { ServerLogin } from '../../../shared/options/kinds';
import { DEFAULTS, OPTIONS, OPTION_NAMES, checkOptions, formatOption } from '../../../shared/options/schema';
import { pickOptions, type Options } from '../../../shared/options/schema';
import { LOOSE, type Kept, type ServerEntry, type StoredSetup } from '../../../shared/window-state';

export function withoutSecrets(stored: Options): Pick<StoredSetup, 'options' | 'storedSecrets' | 'servers'> {
  return {
    options: {
      ...DEFAULTS,
      ...pickOptions(stored, (option) => !option.secret),
      // A setup file that was edited by hand may have a login here.
      proxy: stored.proxy.replace(/^(\w+:\/\/)?.*@/, '$1'),
    },
    storedSecrets: OPTION_NAMES.filter((name) => OPTIONS[name].secret && formatOption(name, stored[name]) !== ''),
    servers: stored.servers.map(({ baseUrl, user, password, headers, loginUrl, loginFields }) => ({
      ...{ baseUrl, user, loginUrl },
      password: password && { storedFor: baseUrl },
      headers: headers && { storedFor: baseUrl },
      loginFields: loginFields && { storedFor: baseUrl },
    })),
  };
}

function withSecrets(entry: ServerEntry, stored: Options): ServerLogin {
  const { baseUrl, user, password, loginUrl } = entry;
  const holderOf = ({ storedFor }: Kept) => {
    const holder = storedFor === LOOSE ? stored : stored.servers.find((login) => login.baseUrl === storedFor);
    if (!holder) throw new UserError(`The password for ${baseUrl} is no longer stored; type it again.`);
    return holder;
  };
  const linesOf = (name: 'headers' | 'loginFields') => {
    const given = entry[name] ?? [];
    const lines = Array.isArray(given) ? given : holderOf(given)[name];
    return lines?.length ? { [name]: lines } : {};
  };
  return {
    ...{ baseUrl, user, password: typeof password === 'string' ? password : holderOf(password).password },
    ...linesOf('headers'),
    ...(loginUrl && { loginUrl }),
    ...linesOf('loginFields'),
  };
}

export function withChanges(stored: Options, { changes, servers }: Payload<'setup:save'>): Options {
  const logins = servers && { servers: servers.map((entry) => withSecrets(entry, stored)) };
  const checked = checkOptions({ ...changes, ...logins });
  if (looseSecretsOf(checked).length > 0)
    throw new UserError('A password, headers and sign-in fields belong to one site; add it to the server list.');
  return { ...stored, ...checked };
}
