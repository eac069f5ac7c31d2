// Standard output and error, with writes gathered so that a fast run is not held up by its own log.
import { printable } from '../../shared/text';

let pending = '';

// When the reader of a pipe has gone, as with `| head`, the copy is still wanted.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

function flush(): void {
  if (pending) process.stdout.write(pending);
  pending = '';
}

export function printOut(text: string): void {
  if (pending === '') queueMicrotask(flush);
  pending += text;
}

export function printError(sentence: string): void {
  flush();
  process.stderr.write(`sitesip: ${printable(sentence)}\n`);
}

export async function flushTerminal(): Promise<void> {
  flush();
  await Promise.all(
    [process.stdout, process.stderr].map((stream) => new Promise((resolve) => stream.write('', resolve))),
  );
}
