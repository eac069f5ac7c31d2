// Keeps the setup's loose password and headers from the servers that the user has refused them to, or ties them to one.
import * as z from 'zod/mini';
import { NO_ACCESS, looseSecretsOf } from '../../shared/loose-access';
import type { Options } from '../../shared/options/schema';
import { sessionKey } from '../../shared/site-session';
import { VersionedFile } from './versioned-file';

type Warn = (sentence: string) => void;

const accessFile = (warn: Warn) =>
  new VersionedFile('access.json', z.object({ withheldFrom: z.array(z.string()) }), { withheldFrom: [] }, warn);

export const withhold = (server: string, warn: Warn): void =>
  accessFile(warn).change(({ withheldFrom }) => ({ withheldFrom: [...new Set([...withheldFrom, server])] }));

/** The setup as it holds for a run from these URLs. */
export function setupFor(setup: Options, starts: URL[], warn: Warn): Options {
  if (looseSecretsOf(setup).length === 0) return setup;
  const { withheldFrom } = accessFile(warn).load();
  const servers = [...new Set(starts.map(sessionKey))];
  const refused = servers.find((server) => withheldFrom.includes(server));
  if (refused && servers.length > 1)
    warn(
      `The setup's password, headers and sign-in fields are not used in this run, as you kept them from ${refused}.`,
    );
  return refused ? { ...setup, ...NO_ACCESS } : setup;
}

/** Moves them into the server list. Where the site has an entry, they win over it, as they did before. */
export function tiedTo(setup: Options, site: URL): Options {
  const { user, password, headers, loginUrl, loginFields } = setup;
  const baseUrl = `${site.origin}/`;
  const entry = {
    ...(setup.servers.find((each) => each.baseUrl === baseUrl) ?? { baseUrl, user: '', password: '' }),
    ...((user || password) && { user, password }),
    ...(headers.length > 0 && { headers }),
    ...(loginUrl && { loginUrl }),
    ...(loginFields.length > 0 && { loginFields }),
  };
  return { ...setup, ...NO_ACCESS, servers: [...setup.servers.filter((each) => each.baseUrl !== baseUrl), entry] };
}
