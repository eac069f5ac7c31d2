import { EXIT, UserError, messageOf } from '../../shared/errors';
import { PRODUCT } from '../../shared/product';
import { SUBCOMMANDS } from './subcommands';
import { flushTerminal, printError, printOut } from './terminal';

const SIGNAL_CODES = { SIGINT: 130, SIGTERM: 143 } as const;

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
  if (subcommand) return (await subcommand.load())(args.slice(1), signal);
  return (await import('./copy-command')).copyCommand(args, signal);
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
