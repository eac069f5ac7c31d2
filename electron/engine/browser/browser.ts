// The one interface to a Chromium. Both back ends only carry the DevTools protocol, so a page is treated alike in each.

export interface Tab {
  send<Reply>(method: string, parameters?: object): Promise<Reply>;
  on(event: string, listener: (parameters: never) => void): void;
  /** Resolves if the tab crashes or its browser ends, to which it was. */
  crashed: Promise<'tab' | 'browser'>;
  close(): Promise<void>;
}

export interface Browser {
  isOpen(): boolean;
  openTab(): Promise<Tab>;
  close(): Promise<void>;
}

export const VIEWPORT = { width: 1280, height: 800 };

export const CHROMIUM_SWITCHES = [
  // The browser has no network of its own, so what the engine does not answer for it, such as a WebSocket, goes nowhere.
  '--proxy-server=http://nowhere.invalid:9',
  '--proxy-bypass-list=<-loopback>',
  '--host-resolver-rules=MAP * ~NOTFOUND',
  '--force-webrtc-ip-handling-policy=disable_non_proxied_udp',
  '--disable-quic',
  // Keeps a page's frames in its own process, where one session sees all of their requests.
  '--disable-site-isolation-trials',
  '--block-new-web-contents',
  '--deny-permission-prompts',
  '--mute-audio',
  '--js-flags=--max-old-space-size=1024',
  // Chromium will not start as root with its sandbox.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];
