// Does one task. Any message from main asks it to end early.
import { parentPort, workerData } from 'node:worker_threads';
import { UserError } from '../../../shared/errors';
import { TASKS, type TaskName } from './tasks';
import { yieldToWindow } from './thread-priority';

const { name, input } = workerData as { name: TaskName; input: never };
const stop = new AbortController();
parentPort?.on('message', () => stop.abort());
const tell = (news: string) => parentPort?.postMessage({ news });
// Nobody waits for this one.
if (name === 'index') yieldToWindow();

try {
  parentPort?.postMessage({ value: await TASKS[name](input, stop.signal, tell) });
} catch (error) {
  if (!(error instanceof UserError)) throw error;
  parentPort?.postMessage({ refusal: error.message });
}
