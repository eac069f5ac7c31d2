import { EXIT } from '../../../shared/errors';
import { PRODUCT } from '../../../shared/product';
import { absolutePath } from '../../setup/places';
import type { Switch } from '../flags';
import { gatherOptions, runHeadless, setupForStarts } from '../run-headless';
import { readStartUrls } from '../start-urls';
import type { Command } from '../subcommands';
import { printError, printOut } from '../terminal';
import { helpText, readArguments } from './arguments';
import { foreignMirrorNote, translate } from './translate';

const MODE_SWITCHES = [
  ['list', 'list-urls'],
  ['stdout', 'stdout'],
  ['forget', 'delete-after'],
  ['quiet', 'quiet'],
] as const;

export const w3mirCommand: Command = async (args, signal) => {
  const settings = readArguments(args);
  if (typeof settings === 'string') {
    printOut(settings === 'help' ? helpText() : `${PRODUCT.name} ${PRODUCT.version}, taking w3mir's options\n`);
    return EXIT.ok;
  }
  const { modes, starts } = settings;
  if (modes.input && modes.batch)
    for (const url of await readStartUrls(['@-'], signal)) starts.push({ at: 'standard input', url: new URL(url) });
  const switches = new Set<Switch>(MODE_SWITCHES.flatMap(([mode, name]) => (modes[mode] ? name : [])));
  const { setup } = await gatherOptions({ options: {}, switches, operands: [] }, signal);
  const source = args.some((arg) => /^-+cfgfile$/.test(arg)) ? 'The configuration' : 'The command line';
  const translation = translate(
    settings,
    setupForStarts(
      setup,
      starts.map(({ url }) => url.href),
    ),
    absolutePath(settings.folder ?? '.'),
    source,
  );
  const notes = [...translation.notes, ...(modes.stdout || modes.forget ? [] : foreignMirrorNote(translation))];
  if (!modes.quiet) notes.forEach(printError);
  return runHeadless({ urls: translation.urls, options: translation.options, signal, keepsVersions: false }, switches);
};
