// Runs in plain Node, before Chromium: that one wants a display, refuses root and prints to stderr even with no window.
import { spawn } from 'node:child_process';
import os from 'node:os';
import { EXIT, fileFault } from '../../../shared/errors';
import { tuneV8 } from '../../cli/tune-v8';
import { windowRequest } from '../../cli/window-request';
import { splitArguments } from './electron-switches';
import { adviseOnSandbox } from './sandbox-advice';

export interface ElectronProgram {
  executable: string;
  /** The main script, unless the executable has it built in. */
  script?: string;
}

const isLinux = process.platform === 'linux';
const isRoot = process.getuid?.() === 0;

function complain(message: string, exitCode: number): number {
  console.error(`sitesip: ${message}`);
  return exitCode;
}

function runWindow({ executable, script }: ElectronProgram, switches: string[], own: string[]): Promise<number> {
  const args = [...(isRoot ? ['--no-sandbox'] : []), ...switches, ...(script ? [script] : []), '--', ...own];
  const child = spawn(executable, args, { stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => child.kill(signal));
  return new Promise((resolve) => {
    child.on('error', (error) => resolve(complain(`Cannot start ${executable}: ${fileFault(error)}.`, EXIT.failed)));
    child.on('exit', (code, signal) => {
      if (isLinux && !isRoot && (signal === 'SIGTRAP' || signal === 'SIGABRT')) adviseOnSandbox(executable);
      resolve(signal ? 128 + os.constants.signals[signal] : (code ?? EXIT.failed));
    });
  });
}

/** Runs the command here or, if the arguments ask for the window, starts Electron. Returns the exit code. */
export async function launch(args: string[], findElectron: () => Promise<ElectronProgram>): Promise<number> {
  // Inherited, it would make the window's Electron another plain Node.
  delete process.env.ELECTRON_RUN_AS_NODE;
  const { switches, own } = splitArguments(args);
  if (!windowRequest(own)) {
    tuneV8();
    return (await import('../../cli/run-command')).runCommand(own);
  }
  if (isLinux && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    return complain('There is no display for the window. Give a URL to copy without one, or see --help.', EXIT.usage);
  }
  return runWindow(await findElectron(), switches, own);
}
