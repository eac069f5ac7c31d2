// Sitesip and Chromium share one command line, and some names (--log-file, --user-agent, --debug) mean something to
// both. So only the switches listed here are Chromium's.
const SWITCHES = [
  'disable-dev-shm-usage',
  'disable-features',
  'disable-gpu[\\w-]*',
  'disable-setuid-sandbox',
  'enable-features',
  'enable-logging',
  'enable-wayland-ime',
  'force-device-scale-factor',
  'force-renderer-accessibility',
  'gtk-version',
  'inspect(-brk)?',
  'lang',
  'no-sandbox',
  'ozone-platform(-hint)?',
  'password-store',
  'remote-debugging-(port|pipe)',
  'user-data-dir',
];
const SWITCH = new RegExp(`^--(${SWITCHES.join('|')})(=|$)`);

export interface Arguments {
  /** For Electron and Chromium. */
  switches: string[];
  /** For Sitesip. */
  own: string[];
}

export function splitArguments(args: string[]): Arguments {
  const own = args.filter((arg) => !SWITCH.test(arg));
  return { switches: args.filter((arg) => SWITCH.test(arg)), own };
}
