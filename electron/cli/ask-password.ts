import readline from 'node:readline/promises';
import { Writable } from 'node:stream';
import { usageError } from './command-line';

/** Reads a password from the terminal without showing it, or else the first line of standard input. */
export async function askPassword(user: string, signal: AbortSignal): Promise<string> {
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const reader = readline.createInterface({
    input: process.stdin,
    output: nowhere,
    terminal: process.stdin.isTTY,
    signal,
  });
  reader.on('SIGINT', () => process.kill(process.pid, 'SIGINT'));
  process.stderr.write(`Password${user ? ` for ${user}` : ''}: `);
  try {
    for await (const line of reader) return line;
    throw usageError('--ask-password got no password.');
  } finally {
    reader.close();
    process.stderr.write('\n');
  }
}
