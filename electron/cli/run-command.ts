import { EXIT, UserError, messageOf } from '../../shared/errors';
import { PRODUCT } from '../../shared/product';
import { SUBCOMMANDS, type Command, type SubcommandName } from './subcommands';
import { flushTerminal, printError, printOut } from './terminal';

const SIGNAL_CODES = { SIGINT: 130, SIGTERM: 143 } as const;

const LOADERS: Record<SubcommandName, () => Promise<Command>> = {
  update: async () => (await import('./commands/copy-commands')).updateCommand,
  export: async () => (await import('./commands/export-command')).exportCommand,
  report: async () => (await import('./commands/folder-commands')).reportCommand,
  why: async () => (await import('./commands/folder-commands')).whyCommand,
  diff: async () => (await import('./commands/diff-command')).diffCommand,
  search: async () => (await import('./commands/search-command')).searchCommand,
  history: async () => (await import('./commands/history-commands')).historyCommand,
  restore: async () => (await import('./commands/history-commands')).restoreCommand,
  forget: async () => (await import('./commands/forget-command')).forgetCommand,
  serve: async () => (await import('./commands/folder-commands')).serveCommand,
  w3mir: async () => (await import('./w3mir/w3mir-command')).w3mirCommand,
  wget: async () => (await import('./wget/wget-command')).wgetCommand,
};

async function dispatch(args: string[], signal: AbortSignal): Promise<number> {
  const subcommand = SUBCOMMANDS.get(args[0] ?? '');
  const flags = subcommand?.isDialect ? [] : args.slice(0, args.includes('--') ? args.indexOf('--') : undefined);
  if (flags.includes('--version')) {
    printOut(`${PRODUCT.name} ${PRODUCT.version}\n`);
    return EXIT.ok;
  }
  if (flags.some((flag) => ['--help', '-h', '-?'].includes(flag))) {
    printOut((await import('./help')).helpText());
    return EXIT.ok;
  }
  if (subcommand) return (await LOADERS[args[0] as SubcommandName]())(args.slice(1), signal);
  return (await import('./commands/copy-commands')).copyCommand(args, signal);
}

/** Runs the headless command and returns its exit code. The first signal stops it in good order, and a second at once. */
export async function runCommand(args: string[]): Promise<number> {
  const controller = new AbortController();
  let signalCode: number | undefined;
  let signalledAt = 0;
  for (const [name, code] of Object.entries(SIGNAL_CODES)) {
    process.on(name, () => {
      // One Ctrl+C can arrive twice: from the terminal, and passed on by a parent such as npm.
      if (signalCode && Date.now() - signalledAt > 500) process.exit(code);
      [signalCode, signalledAt] = [code, signalledAt || Date.now()];
      controller.abort();
    });
  }
  const exitCode = await dispatch(args, controller.signal).catch((error: unknown) => {
    printError(messageOf(error));
    return error instanceof UserError ? error.exitCode : EXIT.failed;
  });
  await flushTerminal();
  return signalCode ?? exitCode;
}
