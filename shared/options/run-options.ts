// The options that decide where a run writes, how hard it tries and when it ends.
import { bytes, count, file, folder, limit, seconds, text, toggle } from './kinds';
import { option } from './option';
import { DEFAULT_BUDGET, isBudget } from './version-budget';

/** Its owner must be able to read and replace what a run writes. */
const isUmask = (value: string) => /^0{0,2}[0-7]{1,2}$/.test(value);

export const RUN_OPTIONS = {
  folder: option(folder, '', {
    flag: 'directory-prefix',
    tab: 'Paths',
    label: 'Folder for copies',
    help: 'Created if missing. By default, Sitesip in your downloads folder.',
    local: true,
  }),
  warcFile: option(file, '', {
    flag: 'warc-file',
    tab: 'Paths',
    label: 'WARC file',
    help: 'Also record each request and its answer in this web archive, without logins or cookies. A name that ends in .gz is compressed.',
    local: true,
  }),
  browser: option(file, '', {
    flag: 'browser',
    tab: 'Paths',
    label: 'Browser for scripts',
    help: 'The Chromium, Chrome or Edge that the Node command runs scripts in, if it finds none itself. The desktop program has its own.',
    local: true,
  }),
  umask: option(text('OCTAL', 'an octal mask from 0 to 077, such as 022', isUmask), '', {
    flag: 'umask',
    tab: 'Paths',
    label: 'Permission mask',
    help: "The permissions that new files go without, such as 077 for a private copy. By default, the system's.",
  }),
  logFile: option(file, '', {
    flag: 'log-file',
    tab: 'Logging',
    label: 'Log file',
    help: 'The log is added to this file. By default, sitesip.log beside the setup.',
    local: true,
  }),
  logInfo: option(toggle, false, {
    flag: 'log-info',
    tab: 'Logging',
    label: 'Additional information',
    help: 'Also log redirects, retries, unchanged items and each URL that is left out.',
    local: true,
  }),
  logReplies: option(toggle, false, {
    flag: 'server-response',
    tab: 'Logging',
    label: 'Server replies',
    help: 'Also log the status and headers of each reply.',
    local: true,
  }),
  logDebug: option(toggle, false, {
    flag: 'debug',
    tab: 'Logging',
    label: 'Debug messages',
    help: 'Also log each request and each page that is relinked.',
    local: true,
  }),
  listLeftOut: option(toggle, false, {
    flag: 'list-left-out',
    tab: 'Logging',
    label: 'List what is left out',
    help: 'Write the URLs that were left out into .notmirrored, at the top of the copy.',
  }),
  convertLinks: option(toggle, true, {
    flag: 'convert-links',
    tab: 'Options',
    label: 'Convert links',
    help: 'Change links so that the copy opens offline.',
  }),
  prune: option(toggle, false, {
    flag: 'prune',
    tab: 'Options',
    label: 'Remove what is gone',
    help: "Remove this site's files that answered 404 or 410, or that nothing links to any more.",
  }),
  quick: option(toggle, false, {
    flag: 'quick',
    tab: 'Options',
    label: 'Quick update',
    help: "Do not ask for pages that the sitemap's dates show as unchanged, once a sample has borne the dates out. It is not kept for a site's later updates.",
    local: true,
  }),
  runScripts: option(toggle, true, {
    flag: 'run-scripts',
    tab: 'Options',
    label: 'Complete the copy in a browser',
    help: 'Open pages of the copy in Chromium, and fetch what their scripts load. A site that was copied without this stays so until it is asked for.',
  }),
  fetchMissing: option(toggle, false, {
    flag: 'fetch-missing',
    tab: 'Options',
    label: 'Fetch what was missed in reading',
    help: "Also fetch what served pages asked for and the copy lacked. It is not kept for a site's later updates.",
    local: true,
  }),
  acceptChanges: option(toggle, false, {
    flag: 'accept-changes',
    tab: 'Options',
    label: 'Accept stand-in pages',
    help: "Save what looks like an error notice, a check for robots or a parked domain, even over good pages. It is not kept for a site's later updates.",
    warning:
      'The pages that the site sends now would replace the good ones in the copy, which then last only as earlier versions. Look at the site in your browser first.',
    local: true,
  }),
  staysInTray: option(toggle, false, {
    tab: 'Options',
    label: 'Keep schedules running when the window is closed',
    help: "While any site has a schedule, closing the window leaves Sitesip in the system's tray.",
    local: true,
  }),
  strict: option(toggle, false, {
    flag: 'strict',
    tab: 'Options',
    label: 'Strict',
    help: 'Count broken links, failures on other servers and items left out as failure (exit code 10).',
  }),
  connections: option(count(1, 64), 6, {
    flag: 'connections',
    tab: 'Limits',
    label: 'Connections a server',
    help: 'How many items are fetched from one server at a time.',
  }),
  waitSeconds: option(seconds, 0, {
    flag: 'wait',
    tab: 'Limits',
    label: 'Wait in seconds',
    help: 'The least time between two requests to one server.',
  }),
  randomWait: option(toggle, false, {
    flag: 'random-wait',
    tab: 'Limits',
    label: 'Vary the wait',
    help: 'Wait between half and one and a half times as long.',
  }),
  rateBytesPerSecond: option(limit(bytes), null, {
    flag: 'limit-rate',
    tab: 'Limits',
    label: 'Bytes a second',
    help: 'The top speed of all transfers together.',
  }),
  tries: option(count(1, 100), 3, {
    flag: 'tries',
    tab: 'Limits',
    label: 'Tries',
    help: 'How often to ask for an item after time-outs, resets, 5xx, 408, and a 429 that names a time.',
  }),
  retryWaitSeconds: option(seconds, 0, {
    flag: 'retry-wait',
    tab: 'Limits',
    label: 'Seconds before a retry',
    help: 'The least time before a failed item is asked for again. The others go on meanwhile.',
  }),
  rateLimitWaitSeconds: option(seconds, 600, {
    flag: 'rate-limit-wait',
    tab: 'Limits',
    label: 'Seconds to wait out a 429',
    help: 'How long to wait for a site that answers 429 and names no time. It uses up no tries; with 0 it does.',
  }),
  timeoutSeconds: option(seconds, 30, {
    flag: 'timeout',
    tab: 'Limits',
    label: 'Time-out in seconds',
    help: 'How long a server may stay silent; 0 waits for ever.',
  }),
  renderWaitSeconds: option(seconds, 10, {
    flag: 'render-wait',
    tab: 'Limits',
    label: "Seconds for a page's scripts",
    help: 'How long a page may take to settle before it is saved as it is.',
  }),
  maxRedirects: option(count(0, 100), 20, {
    flag: 'max-redirect',
    tab: 'Limits',
    label: 'Redirects in a row',
    help: 'A longer chain is taken for a loop.',
  }),
  quotaBytes: option(limit(bytes), null, {
    flag: 'quota',
    tab: 'Limits',
    label: 'Bytes a run',
    help: 'Start nothing new after this much was downloaded. The next run goes on.',
  }),
  versionBudget: option(text('SIZE', 'a size or a share of the copy, such as 500m or 20%', isBudget), DEFAULT_BUDGET, {
    flag: 'version-budget',
    tab: 'Limits',
    label: 'Room for versions',
    help: "What earlier versions may take: a size, or a share of the copy's, which is at least 50 MiB. The state before the latest update is kept even beyond it.",
  }),
  maxPages: option(limit(count(1)), null, {
    flag: 'max-pages',
    tab: 'Limits',
    label: 'Pages a run',
    help: 'Follow no more links after this many; their parts are still fetched. The next run goes on.',
  }),
  maxTimeSeconds: option(limit(seconds), null, {
    flag: 'max-time',
    tab: 'Limits',
    label: 'Seconds a run',
    help: 'Stop after this long. The next run goes on.',
  }),
};
