// The command that updates a site without the window.
import path from 'node:path';
import { app } from 'electron';
import type { Interval, LibrarySite, Shell } from '../../../shared/library';
import type { Options } from '../../../shared/options/schema';
import { packagedCommand } from '../../cli/packaged-command';
import { argumentsFor, quoteCommand } from '../../cli/write-command';
import { homeFolder } from '../../setup/places';

const CRON_TIMES: Record<Interval, string> = { hour: '0 * * * *', day: '0 3 * * *', week: '0 3 * * 0' };

/** With full paths, since a scheduler's PATH is short. */
const programWords = (appFolder: string): string[] =>
  app.isPackaged
    ? [packagedCommand(process)]
    : [process.env.npm_node_execpath ?? 'node', path.join(appFolder, 'packaged-launcher.js')];

export function siteCommands(site: LibrarySite, setup: Options, appFolder: string): Record<Shell, string> {
  const words = [...programWords(appFolder), ...argumentsFor(site, setup)];
  const home = process.env.SITESIP_HOME ? ['env', `SITESIP_HOME=${homeFolder()}`] : [];
  return {
    posix: quoteCommand([...home, ...words], 'posix'),
    cron: `${CRON_TIMES[site.schedule?.every ?? 'day']} ${quoteCommand([...home, ...words, '--quiet'], 'cron')}`,
    windows: quoteCommand(words, 'windows'),
  };
}
