// Turns w3mir's settings into start URLs and Sitesip's options.
import fs from 'node:fs';
import path from 'node:path';
import { publicAddress } from '../../../shared/address';
import { FORMER_WAYS } from '../../../shared/options/former-ways';
import { DEFAULTS, pickOptions, type Options } from '../../../shared/options/schema';
import { ListedScopes } from '../../engine/base/listed-scopes';
import { serverOf } from '../../engine/base/url-facts';
import { RECORDS } from '../../engine/mirror/catalog/catalog-file';
import { Layout } from '../../engine/mirror/naming/layout';
import { usageError } from '../command-line';
import { loginOptions } from './logins';
import { patternRule, rewriteRule } from './rules';
import type { Address, Settings } from './settings';

export interface Translation {
  /** Without logins, which are in the options' server list. */
  urls: string[];
  options: Options;
  /** Sentences about what will not be as the user may expect. */
  notes: string[];
}

const ONE_DOCUMENT = { links: 'none', images: 'none', objects: 'none', assets: 'none', frames: false } as const;
// The scopes alone decide, for a page's parts too.
const RECURSIVE = { links: 'below', images: 'any', objects: 'any', assets: 'any' } as const;
const BATCH = { convertLinks: false, followRedirects: 'any' } as const;
const SIDE_BY_SIDE = { directories: false, trustServerNames: false } as const;

/** `source` names where the URL should have been. */
function checkModes({ modes, starts, scopes, options }: Settings, source: string): void {
  const [first, second] = starts;
  if (modes.input && !modes.batch)
    throw usageError(`${modes.input}: URLs are read from standard input only in batch mode.`);
  if (!first) throw usageError(`${source} names no URL to copy.`);
  if (second && (!modes.batch || modes.recurse)) {
    const rule = modes.batch ? 'A recursive batch takes one URL' : 'Only batch mode takes several URLs';
    throw usageError(
      `${rule}, and there is ${first.at === second.at ? 'more than one' : `one in ${first.at} and one`} in ${second.at}.`,
    );
  }
  const placed = [...starts, ...scopes].find(({ folder }) => folder !== undefined);
  if (placed && modes.batch && !modes.recurse)
    throw usageError(`${placed.at}: Batch mode saves all files side by side, so it takes no folder here; use Cd.`);
  if (options.absoluteLinks && modes.batch) throw usageError('-abs changes links, which batch mode never does.');
}

function cacheOptions(words: Set<string>): Partial<Options> {
  if (words.size === 1 && words.has('refresh')) return { cache: false };
  const directives = { refresh: 'no-cache', revalidate: 'max-age=0', 'no-store': 'no-store' };
  return {
    cacheControl: Object.entries(directives)
      .flatMap(([word, text]) => (words.has(word) ? text : []))
      .join(', '),
  };
}

function ruleOptions({ rules, substitutions, options: { lowerCase = false } }: Settings): Partial<Options> {
  // w3mir fetches what no rule matches, even after a last Fetch.
  const rest = rules.at(-1)?.include ? ['+ *'] : [];
  return {
    patterns: [...rules.map((rule) => patternRule(rule.include, rule, lowerCase)), ...rest],
    rewrites: substitutions.map((each) => rewriteRule(each, lowerCase)),
  };
}

const scopeRule = ({ url, folder = '.' }: Address) => `${publicAddress(new URL('.', url))} ${folder}`;

/** Of the stored setup, only passwords and what belongs to this computer apply: the rest would change what a script means. */
export function translate(settings: Settings, setup: Options, folder: string, source: string): Translation {
  checkModes(settings, source);
  const { modes, starts, scopes, queued, options: given } = settings;
  const isFlat = modes.batch !== undefined && !modes.recurse;
  const { servers, realmLogins } = loginOptions(settings.logins, [...starts, ...scopes, ...queued]);
  const byRealm = new Set(realmLogins.map((login) => serverOf(new URL(login))));
  const options: Options = {
    ...DEFAULTS,
    ...pickOptions(setup, ({ secret, local }) => Boolean(secret ?? local)),
    ...FORMER_WAYS,
    rateLimitWaitSeconds: 0,
    fetchMissing: false,
    quick: false,
    modifiedOnly: true,
    missingOnly: false,
    ...(modes.recurse ? RECURSIVE : ONE_DOCUMENT),
    ...(modes.batch && BATCH),
    ...(isFlat ? SIDE_BY_SIDE : { scopes: [...starts, ...scopes].map(scopeRule), scopesOnly: true }),
    // Whoever asks for pauses wants one request at a time.
    ...(given.waitSeconds && { connections: 1 }),
    // A stored login would be sent in place of those named here.
    ...(servers.length + realmLogins.length > 0 && { user: '', password: '' }),
    ...(realmLogins.length > 0 && { netrc: false, realmLogins }),
    ...(given.proxy && { proxyUser: '', proxyPassword: '' }),
    ...cacheOptions(settings.proxyOptions),
    ...ruleOptions(settings),
    ...given,
    servers: [...servers, ...setup.servers.filter(({ baseUrl }) => !byRealm.has(serverOf(new URL(baseUrl))))],
    folder,
  };
  const listed = new ListedScopes(options);
  const outside = queued.filter(({ url }) => !isFlat && !listed.find(url));
  const notes = outside.map(({ at, url }) => `${at}: ${publicAddress(url)} is outside the scopes, and is not fetched.`);
  const idle = modes.recurse ? undefined : scopes.find(({ at }) => !queued.some((each) => each.at === at));
  if (idle) notes.push(`${idle.at}: Also adds nothing unless links are followed (Options: recurse).`);
  const urls = [...starts, ...queued.filter((each) => !outside.includes(each))].map(({ url }) => publicAddress(url));
  return { urls: [...new Set(urls)], options, notes };
}

/** People will first try Sitesip in the folder of their old mirror. */
export function foreignMirrorNote({ urls: [url], options }: Translation): string[] {
  if (url === undefined || fs.existsSync(path.join(options.folder, RECORDS))) return [];
  const file = path.join(options.folder, new Layout(options).fileOf(new URL(url), 'text/html'));
  if (!fs.existsSync(file)) return [];
  return [
    `${file} is not Sitesip's and is kept, so new files get other names beside the old. An empty folder avoids that.`,
  ];
}
