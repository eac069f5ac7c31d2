import { parseAddress } from '../../../shared/address';
import { EXIT } from '../../../shared/errors';
import { sessionKey } from '../../../shared/site-session';
import { Sessions } from '../../setup/sessions';
import { usageError } from '../command-line';
import type { Command } from '../subcommands';
import { printError, printOut } from '../terminal';

export const forgetCommand: Command = ([address, ...more]) => {
  if (!address || address.startsWith('-') || more.length > 0) throw usageError('Name one site: sitesip forget <url>.');
  const server = sessionKey(parseAddress(address));
  const wasStored = new Sessions(printError).forget(server);
  printOut(wasStored ? `Forgot the session for ${server}.\n` : `No session is stored for ${server}.\n`);
  return Promise.resolve(EXIT.ok);
};
