// The desktop program's own Chromium, as a second process: no page can then hold up or take down the window.
import { fileURLToPath } from 'node:url';
import { UserError } from '../../../shared/errors';
import { CHROMIUM_SWITCHES, type Browser } from './browser';
import { BrowserProcess, type Command } from './browser-process';
import { CLOSE_TAB, HOST_VARIABLE, OPEN_TAB, TAB_CRASHED, type HostCall, type HostMessage } from './host-messages';
import { sandboxRemedy, startFault } from './start-fault';
import { Switchboard } from './switchboard';

const hostCommand = (profile: string): Command => ({
  program: process.execPath,
  words: [
    ...CHROMIUM_SWITCHES,
    ...(process.platform === 'linux' ? ['--ozone-platform=headless'] : []),
    // A package knows its own script, and passes this argument over.
    fileURLToPath(new URL('main.js', import.meta.url)),
  ],
  env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined, [HOST_VARIABLE]: profile },
  channels: ['ipc'],
});

function connectTo({ child, ended }: BrowserProcess): Browser {
  const board = new Switchboard<number>((id, tab = 0, method, parameters) => {
    const call: HostCall = { id, tab, method, parameters };
    child.send(call, (error) => {
      if (error) board.takeReply(id, undefined, error.message);
    });
  });
  child.on('disconnect', () => board.hangUp());
  child.on('message', (message: HostMessage) => {
    if ('id' in message) board.takeReply(message.id, message.reply, message.error);
    else if (!('event' in message)) return;
    else if (message.event === TAB_CRASHED) board.loseTab(message.tab);
    else board.takeEvent(message.tab, message.event, message.parameters);
  });
  let lastTab = 0;
  return {
    isOpen: () => board.isOpen,
    async openTab() {
      const key = ++lastTab;
      const tab = board.addTab(key, () => board.call(key, CLOSE_TAB));
      await tab.send(OPEN_TAB);
      return tab;
    },
    async close() {
      if (child.connected) child.disconnect();
      await ended;
    },
  };
}

export async function launchOwnBrowser(): Promise<Browser> {
  const host = new BrowserProcess(hostCommand);
  if (await Promise.race([new Promise((resolve) => host.child.once('message', resolve)), host.ended]))
    return connectTo(host);
  const fault = startFault(host, sandboxRemedy(process.execPath));
  throw new UserError(`Sitesip's own Chromium could not be started: ${fault}.`);
}
