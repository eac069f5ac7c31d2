// The network as a worker thread sees it. Only main can ask Chromium for the system's proxies, so the thread asks main.
import { once } from 'node:events';
import { MessageChannel, workerData, type MessagePort } from 'node:worker_threads';
import { SYSTEM_NETWORK, type Network } from '../../engine/net/connect/address-guard';

export interface ProxyQuestion {
  url: string;
  reply: MessagePort;
}

export const DESKTOP_NETWORK: Network = {
  ...SYSTEM_NETWORK,
  async findProxies(url) {
    const { port1, port2: reply } = new MessageChannel();
    (workerData as { proxyPort: MessagePort }).proxyPort.postMessage({ url, reply } satisfies ProxyQuestion, [reply]);
    const [answer] = (await once(port1, 'message')) as [string];
    port1.close();
    return answer;
  },
};
