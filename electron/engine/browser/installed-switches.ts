// What makes a person's Chromium, Chrome or Edge a quiet tool. Each browser passes over what it does not know.
import { CHROMIUM_SWITCHES } from './browser';

const UNWANTED_FEATURES = [
  // Even with no display, the address bar's lists are pages with a process of their own, and cost as much as two tabs.
  ...['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup'],
  // A page must be asked for at the address given, and be drawn at once.
  ...['HttpsUpgrades', 'HttpsFirstBalancedModeAutoEnable', 'AvoidCorsURLLoaderRestartOnRedirect', 'PaintHolding'],
  // The browser's services.
  ...['AimEnabled', 'LensOverlay', 'MediaRouter', 'NetworkTimeServiceQuerying', 'OptimizationHints', 'Translate'],
  ...['PreconnectToSearch', 'msEdgeUpdateLaunchServicesPreferredVersion', 'msForceBrowserSignIn'],
];

const disabling = (...names: string[]) => names.map((name) => `--disable-${name}`);

export const INSTALLED_SWITCHES = [
  ...CHROMIUM_SWITCHES,
  ...['--headless', '--remote-debugging-pipe', '--no-startup-window'],
  // A process that starts another in its place, as these would on Windows, loses the pipe.
  ...['--do-not-de-elevate', '--edge-skip-compat-layer-relaunch'],
  // Nothing asks the user, or touches their keychain.
  ...['--no-first-run', '--no-default-browser-check', '--password-store=basic', '--use-mock-keychain'],
  ...disabling('search-engine-choice-screen', 'infobars', 'hang-monitor', 'prompt-on-repost'),
  // Nothing runs but the pages.
  ...['--no-service-autorun', '--metrics-recording-only', `--disable-features=${UNWANTED_FEATURES.join()}`],
  ...disabling('background-networking', 'breakpad', 'component-update', 'default-apps', 'extensions', 'sync'),
  ...disabling('component-extensions-with-background-pages', 'field-trial-config', 'updater-scheduler', 'edgeupdater'),
  ...disabling('stack-profiler', 'back-forward-cache'),
  // Every tab runs as if it were in front, on a desktop with a mouse.
  ...disabling('background-timer-throttling', 'backgrounding-occluded-windows', 'renderer-backgrounding'),
  ...[
    '--disable-ipc-flooding-protection',
    '--allow-pre-commit-input',
    '--hide-scrollbars',
    '--force-color-profile=srgb',
  ],
  '--blink-settings=primaryHoverType=2,availableHoverTypes=2,primaryPointerType=4,availablePointerTypes=4',
  // WebGL needs the first where there is no graphics card, and a container has little shared memory.
  ...['--enable-unsafe-swiftshader', '--disable-dev-shm-usage'],
];
