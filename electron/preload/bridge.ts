import { contextBridge, ipcRenderer } from 'electron';
import type { Bridge, Pushes } from '../../shared/ipc';

// The prefix keeps the page off Electron's own channels.
const bridge: Bridge = {
  request: (channel, payload) => ipcRenderer.invoke(`sitesip:${channel}`, payload),
  listen(push, listener) {
    // The event stays here: it would hand the page all of ipcRenderer.
    ipcRenderer.on(`sitesip:${push}`, (_event, message: Pushes[typeof push]) => listener(message));
  },
};

contextBridge.exposeInMainWorld('sitesip', bridge);
