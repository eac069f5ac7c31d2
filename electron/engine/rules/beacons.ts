// Requests that a page does not need in order to show anything: those that count visitors, and those of a router that
// does without them.
const COUNTING_HOSTS = `google-analytics.com googletagmanager.com analytics.google.com doubleclick.net googlesyndication.com
  googleadservices.com connect.facebook.net hotjar.com hotjar.io clarity.ms segment.io segment.com mixpanel.com
  amplitude.com plausible.io usefathom.com simpleanalyticscdn.com goatcounter.com matomo.cloud umami.is posthog.com
  cloudflareinsights.com vercel-insights.com sentry.io nr-data.net newrelic.com stats.wp.com pixel.wp.com statcounter.com
  scorecardresearch.com quantserve.com chartbeat.com chartbeat.net bat.bing.com ads.linkedin.com snap.licdn.com
  analytics.tiktok.com mc.yandex.ru hm.baidu.com amazon-adsystem.com adnxs.com criteo.com taboola.com outbrain.com
  hs-analytics.net ethicalads.io carbonads.com carbonads.net monorail-edge.shopifysvc.com`;

const HOSTS = COUNTING_HOSTS.split(/\s+/).join('|').replaceAll('.', '\\.');
const COUNTING_HOST = new RegExp(`(^|\\.)(${HOSTS})$`);
const NAMES_COUNTING_HOST = new RegExp(`\\b(${HOSTS})\\b|\\b_paq\\b`);
const COUNTING_PATH =
  /\/(collect|beacon|pixel|pageview|ping|rum|(matomo|piwik|wp-cron|taskrunner|statistics)\.php|(pixel|beacon|track|__utm)\.(gif|png))\/?$|\/_vercel\/(speed-)?insights\/|^\/cdn-cgi\/(rum|challenge-platform)|^\/beacon\//i;

/** The makers of counters have sites too, so a host counts only for another's page. */
export function isBeacon({ hostname, pathname }: URL, page: URL): boolean {
  const counter = COUNTING_HOST.exec(hostname)?.[2];
  return (counter !== undefined && !`.${page.hostname}`.endsWith(`.${counter}`)) || COUNTING_PATH.test(pathname);
}

/** Whether a short script in a page does no more than start a counter. */
export const startsCounter = (script: string): boolean => script.length < 2000 && NAMES_COUNTING_HOST.test(script);

/** Next.js varies these answers by request headers, and loads the whole page where it gets none. */
const isRouterFlight = ({ search }: URL) => /[?&]_rsc(=|&|$)/.test(search);

export const isNeedless = (url: URL, page: URL): boolean => isBeacon(url, page) || isRouterFlight(url);

/**
 * A page's own markup names "pixel.gif" as a spacer too, so there it takes a query or a program to make a counter.
 * A map or a chart may have a counter's name.
 */
export const isCounter = (url: URL, page: URL): boolean =>
  isBeacon(url, page) &&
  !/\/(track\.png|statistics\.php)$/.test(url.pathname) &&
  (url.search !== '' || url.pathname.endsWith('.php') || !COUNTING_PATH.test(url.pathname));
