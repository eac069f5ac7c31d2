// An installed Chromium, Chrome or Edge, through playwright-core.
import { createRequire } from 'node:module';
import type * as Playwright from 'playwright-core';
import { UserError, messageOf } from '../../../shared/errors';
import { CHROMIUM_SWITCHES, VIEWPORT, type Browser, type Tab } from './browser';
import { findBrowser } from './find-browser';
import { NO_SANDBOX, isSandboxFault } from './start-fault';

const OTHER_BROWSER = "install a browser from your system's packages, and name it with --browser";

const UNWANTED_FEATURES = [
  // Even with no display, the address bar's lists are pages with a process of their own, and cost as much as two tabs.
  ...['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup'],
  // Chromium heeds only the last such switch, so these are repeated from Playwright's.
  ...['AvoidUnnecessaryBeforeUnloadCheckSync', 'AvoidCorsURLLoaderRestartOnRedirect', 'DestroyProfileOnBrowserClose'],
  ...['HttpsUpgrades', 'HttpsFirstBalancedModeAutoEnable', 'PaintHolding', 'ThirdPartyStoragePartitioning'],
  ...[
    'AimEnabled',
    'LensOverlay',
    'MediaRouter',
    'NetworkTimeServiceQuerying',
    'OptimizationHints',
    'PreconnectToSearch',
  ],
  ...['SuppressFullscreenFromUnfocusedView', 'TcpPortRandomizationWin'],
  ...['msEdgeUpdateLaunchServicesPreferredVersion', 'msForceBrowserSignIn'],
];

/** It finds its own files at run time, and so can't be bundled. */
const loadPlaywright = () => createRequire(import.meta.url)('playwright-core') as typeof Playwright;

async function openTab(context: Playwright.BrowserContext): Promise<Tab> {
  const page = await context.newPage();
  const session = (await context.newCDPSession(page)) as unknown as Pick<Tab, 'send' | 'on'>;
  return {
    send: (method, parameters) => session.send(method, parameters),
    on: (event, listener) => session.on(event, listener),
    crashed: new Promise((resolve) => page.once('crash', resolve).once('close', resolve)),
    close: () => page.close(),
  };
}

export async function launchInstalledBrowser(named: string): Promise<Browser> {
  const executablePath = findBrowser(named);
  const browser = await loadPlaywright()
    .chromium.launch({
      executablePath,
      args: [...CHROMIUM_SWITCHES, `--disable-features=${UNWANTED_FEATURES.join()}`],
      ignoreDefaultArgs: ['--disable-popup-blocking'],
      // Chromium will not start as root with its sandbox.
      chromiumSandbox: process.getuid?.() !== 0,
      ...{ handleSIGINT: false, handleSIGTERM: false },
    })
    .catch((error: unknown) => {
      if (isSandboxFault(messageOf(error)))
        throw new UserError(`The browser ${executablePath} could not be started: ${NO_SANDBOX}; ${OTHER_BROWSER}.`);
      const cause = /^\S+ (.*)/.exec(messageOf(error))?.[1]?.replace(/\.$/, '');
      throw new UserError(`The browser ${executablePath} could not be started (${cause ?? 'no cause given'}).`);
    });
  const context = await browser.newContext({ viewport: VIEWPORT, acceptDownloads: false, serviceWorkers: 'block' });
  return { isOpen: () => browser.isConnected(), openTab: () => openTab(context), close: () => browser.close() };
}
