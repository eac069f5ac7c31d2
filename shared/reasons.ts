/** Why a URL was left out, not asked for or its answer turned down, and the option that would take it. */
export const REASONS = {
  'no-links': { text: 'links are not followed', remedy: '-Ld or -Ls' },
  'above-start': { text: "outside the start URL's folder", remedy: '-Ls' },
  'other-server': { text: 'on another server', remedy: '-La' },
  'foreign-page': { text: 'linked from a page on another server', remedy: '-La' },
  file: { text: 'a linked document or picture on another server', remedy: '--linked-files=any' },
  redirect: { text: 'a redirect to another server', remedy: '--follow-redirects=any' },
  'out-of-scope': { text: 'outside the scopes', remedy: '--scope' },
  depth: { text: 'beyond the deepest level', remedy: '-D' },
  extension: { text: 'not a wanted type', remedy: '-E or -X' },
  pattern: { text: 'excluded by a pattern', remedy: '--include and --exclude' },
  image: { text: 'an image that the options leave out', remedy: '-Ia' },
  object: { text: 'an applet or object that the options leave out', remedy: '-Aa' },
  asset: { text: 'a style, script or font that the options leave out', remedy: '--assets=any' },
  frame: { text: 'a frame that the options leave out', remedy: '--frames' },
  size: { text: 'larger than the size limit', remedy: '-S' },
  robots: { text: 'forbidden by robots.txt', remedy: '--no-robots' },
  nofollow: { text: 'linked from a page marked nofollow for robots', remedy: '--no-robots' },
  'repeating-path': { text: 'a trap: the path repeats itself', remedy: '--max-repeats' },
  'redirect-loop': { text: 'a trap: a redirect loop', remedy: '--max-redirect' },
  twin: { text: 'another address or view of a page, to which its links lead', remedy: '--also-take=twins' },
  tool: { text: "a form, history or other tool of the site's software", remedy: '--also-take=tools' },
  feed: { text: 'a feed of what the pages show', remedy: '--also-take=feeds' },
  filter: { text: 'one of many ways to filter or sort a list', remedy: '--also-take=filters' },
  calendar: { text: 'past a long run of empty calendar pages', remedy: '--also-take=calendars' },
  beacon: { text: 'a counter of visitors', remedy: '--also-take=beacons' },
  action: { text: 'a link that may change the site', remedy: '--follow-actions' },
  'log-out': { text: 'a log-out link in a signed-in run', remedy: '--follow-log-out' },
  'private-address': { text: 'a private address, named by a public site', remedy: '--allow-private' },
  'stand-in': { text: 'answered by a page that is not the site', remedy: '--accept-changes' },
  unasked: { text: 'not asked for, as its date in the sitemap shows no change', remedy: '--quick' },
  limit: { text: 'past a safety limit', remedy: '' },
} as const;

export type Reason = keyof typeof REASONS;

/** What nobody reads. */
export const CLUTTER_REASONS = ['twin', 'tool', 'feed', 'filter', 'calendar', 'beacon'] as const satisfies Reason[];
export type ClutterReason = (typeof CLUTTER_REASONS)[number];

/** These go by where a URL lies, so a pattern rule can bring them about or lift them. */
// prettier-ignore
export const PLACE_REASONS: Reason[] =
  ['pattern', 'no-links', 'above-start', 'other-server', 'file', 'redirect', 'out-of-scope', 'image', 'object', 'asset'];

/** Why an item came to nothing, in words, or '' if it did not. */
export const causeOf = ({ detail, reason }: { detail?: string; reason?: Reason }): string =>
  detail ?? (reason ? REASONS[reason].text : '');
