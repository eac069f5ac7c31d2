// A Chromium's process, with a profile that lasts as long as it does.
import { spawn, type ChildProcess, type IOType } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const MOST_PRINTED = 16_384;
const REMOVAL = { recursive: true, force: true, maxRetries: 3 };
const hasGroups = process.platform !== 'win32';

export interface Command {
  program: string;
  words: string[];
  env?: NodeJS.ProcessEnv;
  /** What follows the three standard streams. */
  channels: (IOType | 'ipc')[];
}

export class BrowserProcess {
  readonly child: ChildProcess;
  /** Resolves once the profile is removed too. */
  readonly ended: Promise<void>;
  /** The beginning of its standard error. */
  printed = '';

  constructor(commandFor: (profile: string) => Command) {
    const profile = fs.mkdtempSync(path.join(os.tmpdir(), 'sitesip-render-'));
    const { program, words, env, channels } = commandFor(profile);
    // In this process's group, a Ctrl+C would reach it before the run has stopped.
    const child = spawn(program, words, { env, stdio: ['ignore', 'ignore', 'pipe', ...channels], detached: hasGroups });
    this.child = child;
    // Read to its end, or the browser would stall on a full pipe.
    child.stderr?.setEncoding('utf8').on('data', (text: string) => {
      if (this.printed.length < MOST_PRINTED) this.printed += text;
    });
    child.on('error', (error) => (this.printed += error.message));
    const leaveNothing = () => {
      void this.kill();
      try {
        fs.rmSync(profile, REMOVAL);
      } catch {
        // The system clears its temporary folder in time.
      }
    };
    process.once('exit', leaveNothing);
    this.ended = new Promise((resolve) => child.on('exit', resolve).on('error', resolve))
      .then(() => process.off('exit', leaveNothing))
      .then(() => fs.promises.rm(profile, REMOVAL))
      .catch(() => undefined);
  }

  get isRunning(): boolean {
    const { pid, exitCode, signalCode } = this.child;
    return pid !== undefined && exitCode === null && signalCode === null;
  }

  /** With all that it has started. */
  kill(): Promise<void> {
    const { child } = this;
    try {
      if (this.isRunning && hasGroups && child.pid) process.kill(-child.pid, 'SIGKILL');
      else child.kill();
    } catch {
      // It has just ended.
    }
    return this.ended;
  }

  /** Ends a sentence. */
  get ending(): string {
    const { signalCode, exitCode } = this.child;
    return `it ended with ${signalCode ?? `the code ${exitCode ?? 'unknown'}`}`;
  }
}
