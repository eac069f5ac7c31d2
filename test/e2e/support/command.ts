import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import type { Computer } from './computer';

export interface Ended {
  code: number | null;
  stdout: string;
  stderr: string;
}

/** Runs a command in the computer's home folder, with no display. */
export function command(
  computer: Computer,
  [program = '', ...args]: string[],
  input = '',
): Promise<Ended> & { child: ChildProcess } {
  const child = spawn(program, args, { cwd: computer.root, env: computer.env });
  child.stdin.end(input);
  const ended = Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return Object.assign(
    ended.then(([stdout, stderr]) => ({ code: child.exitCode, stdout, stderr })),
    { child },
  );
}
