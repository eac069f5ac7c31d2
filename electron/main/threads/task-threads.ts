import type { Worker } from 'node:worker_threads';
import { UserError } from '../../../shared/errors';
import { inSetupWords } from '../settings/setup-words';
import { startThread } from './start-thread';
import type { TaskAnswer, TaskInput, TaskName, TaskNews, TaskOutput } from './tasks';

/** Gives each task a thread that ends with it, which also closes every file that SQLite still holds. */
export class TaskThreads {
  readonly #running = new Map<Worker, Promise<unknown>>();
  #isClosed = false;

  constructor(private readonly workerFile: string) {}

  async run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    signal?: AbortSignal,
    onNews?: (news: string) => void,
  ): Promise<TaskOutput<Name>> {
    if (this.#isClosed) throw new UserError('Sitesip is closing.');
    const worker = startThread(this.workerFile, { name, input });
    const stop = () => worker.postMessage('stop');
    signal?.addEventListener('abort', stop);
    if (signal?.aborted) stop();
    const answered = new Promise<TaskAnswer<Name>>((resolve, reject) => {
      worker.on('error', reject).on('message', (message: TaskAnswer<Name> | TaskNews) => {
        if ('news' in message) onNews?.(message.news);
        else resolve(message);
      });
    }).finally(() => worker.terminate());
    this.#running.set(worker, answered);
    try {
      const answer = await answered;
      if ('refusal' in answer) throw new UserError(inSetupWords(answer.refusal));
      return answer.value;
    } finally {
      signal?.removeEventListener('abort', stop);
      this.#running.delete(worker);
    }
  }

  /** Resolves once every task has ended in good order. */
  async close(): Promise<void> {
    this.#isClosed = true;
    for (const worker of this.#running.keys()) worker.postMessage('stop');
    await Promise.allSettled(this.#running.values());
  }
}
