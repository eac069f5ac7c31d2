// The options that decide which URLs are fetched.
import { CLUTTER_REASONS } from '../reasons';
import { bytes, choice, count, extensions, limit, lines, someOf, text, toggle } from './kinds';
import { option } from './option';
import { isPatternRule } from './pattern-rule';
import { parseRewriteRule } from './rewrite-rule';
import { parseScopeRule } from './scope-rule';

const reach = choice({ none: 'None', 'same-server': 'From the same server', any: 'From any server' });
const isServer = (value: string) => !/[\s/\\?#@*]/.test(value) && URL.canParse(`http://${value}`);
const isScope = (value: string) => parseScopeRule(value) !== undefined;
const isRewrite = (value: string) => parseRewriteRule(value) !== undefined;

export const SELECTION_OPTIONS = {
  links: option(
    choice({ none: 'This page', below: 'This section', 'same-server': 'The whole site', all: 'All servers' }),
    'below',
    {
      flag: 'links',
      tab: 'Links',
      label: 'What to copy',
      help: "How far links are followed. A section is what lies at or below the address's folder.",
    },
  ),
  fitScope: option(toggle, true, {
    flag: 'fit-scope',
    tab: 'Links',
    label: 'Fit the section to the start page',
    help: 'Go along with a start page that forwards, and take /docs for /docs/ where it links below that.',
    flagNote: '-L turns this off.',
  }),
  linkedFiles: option(
    choice({ none: 'Only where links are followed', site: "From the site's servers", any: 'From any server' }),
    'site',
    {
      flag: 'linked-files',
      tab: 'Links',
      label: 'Linked documents and pictures',
      help: "The site's servers are its own and those that supply its pictures or styles.",
      flagNote: '-L sets this to none.',
    },
  ),
  alsoTake: option(someOf([...CLUTTER_REASONS.map((reason) => `${reason}s`), 'all']), [], {
    flag: 'also-take',
    tab: 'Links',
    label: 'Also take',
    help: 'What is left out because nobody reads it: any of twins, tools, feeds, filters, calendars and beacons, or all, or none.',
  }),
  extensionFilter: option(choice({ off: 'All types', accept: 'Only these', reject: 'All but these' }), 'off', {
    flag: 'types',
    tab: 'Links',
    label: 'Types',
    help: 'How the list of extensions is used. A page whose type is left out is not searched for links.',
  }),
  extensions: option(extensions, [], {
    flag: 'extensions',
    tab: 'Links',
    label: 'Extensions',
    help: 'Separated by spaces, commas or semicolons. A path with no extension counts as html.',
  }),
  maxDepth: option(limit(count(1)), null, {
    flag: 'level',
    tab: 'Links',
    label: 'Deepest level',
    help: 'The depth of the copy. The start page is level 1, so 2 takes it and what it links to.',
  }),
  maxSizeBytes: option(limit(bytes), null, {
    flag: 'max-size',
    tab: 'Links',
    label: 'Largest item',
    help: 'An item announced as larger is skipped; one with no announced size is cut.',
  }),
  patterns: option(lines(text('RULE', 'a rule such as "- */drafts/*" or "+ re:\\.pdf$"', isPatternRule)), [], {
    flag: 'rule',
    tab: 'Links',
    label: 'Include and exclude',
    help: '"+ pattern" includes and "- pattern" excludes; the first match wins, and a list that ends in an include follows no other links. "++ pattern" also takes what is outside the section or on another server. Use * and ?, re: and a regular expression, or url:/expression/i for one that sees only the whole URL.',
  }),
  allowedServers: option(lines(text('HOST', 'a server such as cdn.example.com or example.com:8080', isServer)), [], {
    flag: 'allow-server',
    tab: 'Links',
    label: 'Allowed servers',
    help: 'Also take what the site links to, shows or redirects to on this server. Links in its pages are not followed.',
  }),
  scopes: option(
    lines(
      text("'URL [DIR]'", 'a URL and a folder within the copy, such as "https://example.com/icons/ icons"', isScope),
    ),
    [],
    {
      flag: 'scope',
      tab: 'Links',
      label: 'Scopes',
      help: 'Also follow links at and below this URL, and save what is there into this folder of the copy; . is its top.',
    },
  ),
  scopesOnly: option(toggle, false, {
    flag: 'scopes-only',
    tab: 'Links',
    label: 'Nothing from outside',
    help: "Take not even a page's parts or a redirect from outside the scopes or, if none is listed, the start URLs' folders.",
  }),
  rewrites: option(lines(text('RULE', 'a substitution such as "s~/old/~/new/~i"', isRewrite)), [], {
    flag: 'rewrite',
    tab: 'Links',
    label: 'Rewrite URLs',
    help: 's~expression~replacement~ changes the absolute URL of each link before any rule sees it. $1 is a group; g and i may follow.',
  }),
  render: option(toggle, false, {
    flag: 'render',
    tab: 'Options',
    label: 'Run scripts first',
    help: 'Load each page in Chromium, and save what it shows once its scripts have run. This is much slower.',
  }),
  images: option(reach, 'any', {
    flag: 'images',
    tab: 'Options',
    label: 'Pictures',
    help: 'The images that a page shows.',
  }),
  objects: option(reach, 'same-server', {
    flag: 'objects',
    tab: 'Options',
    label: 'Video, audio and objects',
    help: 'Recordings, applets and other objects that a page embeds.',
  }),
  assets: option(reach, 'any', {
    flag: 'assets',
    tab: 'Options',
    label: 'Styles, scripts and fonts',
    help: 'Style sheets, scripts and fonts that a page loads.',
  }),
  frames: option(toggle, true, {
    flag: 'frames',
    tab: 'Options',
    label: 'Frames',
    help: 'Take the pages that a page shows in frames.',
  }),
  scriptLinks: option(toggle, true, {
    flag: 'script-links',
    tab: 'Options',
    label: 'What scripts and players name',
    help: "Also take what a page names in its scripts, handlers, data attributes and drop-down lists, and a stream's media.",
  }),
  missingOnly: option(toggle, false, {
    flag: 'missing-only',
    tab: 'Options',
    label: 'Missing items only',
    help: 'Do not ask for what the copy has already. Its links are still followed.',
    local: true,
  }),
  modifiedOnly: option(toggle, true, {
    flag: 'timestamping',
    tab: 'Options',
    label: 'Modified items only',
    help: 'Download an item again only if the server says that it changed.',
    local: true,
  }),
  followRedirects: option(choice({ scope: 'To allowed servers', any: 'To any server' }), 'scope', {
    flag: 'follow-redirects',
    tab: 'Options',
    label: 'Follow redirects',
    help: 'Whether a redirect may lead to a server that the other options leave out.',
  }),
  robots: option(toggle, true, {
    flag: 'robots',
    tab: 'Options',
    label: 'Obey robots.txt',
    help: "Obey robots.txt, its Crawl-delay, and a page's nofollow.",
  }),
  sitemap: option(toggle, false, {
    flag: 'sitemap',
    tab: 'Options',
    label: 'Read sitemaps',
    help: 'Also take the pages in the sitemaps that robots.txt names, or else in /sitemap.xml.',
  }),
  sitemapUrls: option(lines(text('URL')), [], {
    flag: 'sitemap-url',
    tab: 'Options',
    label: 'Other sitemaps',
    help: 'A sitemap to read, as a URL or a path on the site.',
  }),
};

export const TRAP_OPTIONS = {
  maxRepeats: option(limit(count(1)), 3, {
    flag: 'max-repeats',
    tab: 'Limits',
    label: 'Repeats in a path',
    help: 'A path that holds one folder name more often than this is taken for an endless trap.',
  }),
  followActions: option(toggle, false, {
    flag: 'follow-actions',
    tab: 'Limits',
    label: 'Follow links that act',
    help: "Also fetch what looks as if it would change the site: links that delete, vote, buy or lock, and administration areas. This can destroy the site's data.",
    warning:
      'Sitesip would follow every link, also those that delete, publish, buy or sign out, as if you had clicked each one and confirmed it. If you are signed in, that can destroy the content of the site for good.',
  }),
  followLogOut: option(toggle, false, {
    flag: 'follow-log-out',
    tab: 'Limits',
    label: 'Follow log-out links',
    help: 'In a signed-in run, also fetch URLs that look as if they would end the session.',
  }),
  keepParameters: option(toggle, false, {
    flag: 'keep-parameters',
    tab: 'Limits',
    label: 'Keep session and tracking parameters',
    help: 'Treat URLs that differ only in parameters such as utm_source or PHPSESSID as different pages.',
  }),
};
