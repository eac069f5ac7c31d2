// Starts a worker thread, and answers its questions about the system's proxy and PAC settings.
import { MessageChannel, Worker } from 'node:worker_threads';
import { session } from 'electron';
import type { ProxyQuestion } from './desktop-network';

export function startThread(file: string, data: object): Worker {
  const { port1, port2: proxyPort } = new MessageChannel();
  port1.on('message', ({ url, reply }: ProxyQuestion) => {
    // A profile that is told nothing follows the system. Browsers too go directly where a PAC script fails.
    const answer = session.fromPartition('system-proxy').resolveProxy(url);
    void answer.catch(() => 'DIRECT').then((ways) => reply.postMessage(ways));
  });
  const worker = new Worker(file, { workerData: { ...data, proxyPort }, transferList: [proxyPort] });
  return worker.on('exit', () => port1.close());
}
