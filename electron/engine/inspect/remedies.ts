// For each reason to leave a URL out, the narrowest change to the site's options that would take it.
import type { ItemResult } from '../../../shared/events';
import type { Remedy } from '../../../shared/library';
import { bytes } from '../../../shared/options/kinds';
import { parsePatternRule, takesListedOnly } from '../../../shared/options/pattern-rule';
import type { Options } from '../../../shared/options/schema';
import { formatBytes } from '../../../shared/text';
import { extensionOf, formsOf, percentDecode, serverOf } from '../base/url-facts';

export interface Advice {
  /** What the remedy is about. Items with the same reason and subject share one. */
  subject?: string;
  remedy?: Remedy;
}

const change = (label: string, changes: Partial<Options>, subject?: string): Advice => ({
  subject,
  remedy: { label, changes },
});

const allowServer = (url: URL, { allowedServers }: Options) =>
  change('Allow this server', { allowedServers: [...allowedServers, serverOf(url)] }, serverOf(url));

const allowPart = (name: 'images' | 'objects' | 'assets', url: URL, options: Options) =>
  options[name] === 'none' ? change('Take them', { [name]: 'same-server' }) : allowServer(url, options);

function addScope(url: URL, { scopes }: Options): Advice {
  // A first scope would take the place of the start URLs' folders.
  if (scopes.length === 0) return change('Take what is outside', { scopesOnly: false });
  const { href } = new URL('.', url);
  return change('Add this scope', { scopes: [...scopes, href] }, href);
}

function allowType(url: URL, { extensionFilter, extensions }: Options): Advice {
  const path = percentDecode(url.pathname)
    .toLowerCase()
    .replace(/;[^/]*$/, '');
  const type = extensionOf(path) || 'html';
  const others = extensions.filter((listed) => listed !== type && !path.endsWith(`.${listed}`));
  return change(
    'Allow this type',
    { extensions: extensionFilter === 'accept' ? [...others, type] : others },
    `.${type}`,
  );
}

function dropRule(url: URL, { patterns }: Options): Advice {
  const forms = formsOf(url.href);
  const rule = patterns.find((each) => parsePatternRule(each).matches(forms));
  const others = patterns.filter((each) => each !== rule);
  // A list that ends in an include follows no other links, and dropping a rule must not bring that about.
  const rest = takesListedOnly(others.map(parsePatternRule)) && (!rule || rule === patterns.at(-1)) ? ['+ *'] : [];
  return change(rule ? 'Drop this rule' : 'Take the rest', { patterns: [...others, ...rest] }, rule);
}

/** To the power of two that holds the announced size or, where there is none, to four times as much. */
function raiseSize({ detail = '' }: ItemResult, { maxSizeBytes }: Options): Advice {
  const announced = bytes.read(/announced as ([\d.]+ \w+)/.exec(detail)?.[1] ?? '');
  // The announced size was rounded to one decimal.
  const needed = typeof announced === 'number' ? announced * 1.05 : 4 * (maxSizeBytes ?? 1);
  const limit = 2 ** Math.ceil(Math.log2(needed));
  return change(`Raise the limit to ${formatBytes(limit).replace('.0', '')}`, { maxSizeBytes: limit });
}

function startThere({ referrer }: ItemResult): Advice {
  if (!referrer) return {};
  const remedy = { label: 'Start there too', changes: {}, start: referrer };
  return { subject: new URL('.', referrer).href, remedy };
}

export function adviceFor(item: ItemResult, options: Options): Advice {
  const url = new URL(item.url);
  switch (item.truncated ? 'size' : item.reason) {
    case undefined:
      return change(item.outcome === 'broken' || item.outcome === 'gone' ? 'Check again' : 'Retry', {});
    case 'no-links':
      return change('Copy this section', { links: 'below' });
    case 'above-start':
      return change('Copy the whole site', { links: 'same-server' });
    case 'other-server':
    case 'redirect':
      return allowServer(url, options);
    case 'file':
      return change('Take them all', { linkedFiles: 'any' });
    case 'twin':
    case 'tool':
    case 'feed':
    case 'filter':
    case 'calendar':
    case 'beacon':
      return change('Take them too', { alsoTake: [...options.alsoTake, `${item.reason}s`] });
    case 'foreign-page':
      return startThere(item);
    case 'out-of-scope':
      return addScope(url, options);
    case 'frame':
      return change('Take them', { frames: true });
    case 'depth':
      return change('Go one level deeper', { maxDepth: (options.maxDepth ?? 0) + 1 });
    case 'extension':
      return allowType(url, options);
    case 'pattern':
      return dropRule(url, options);
    case 'image':
      return allowPart('images', url, options);
    case 'object':
      return allowPart('objects', url, options);
    case 'asset':
      return allowPart('assets', url, options);
    case 'size':
      return raiseSize(item, options);
    case 'robots':
    case 'nofollow':
      return change('Ignore the robot rules', { robots: false });
    case 'repeating-path':
      return change('Allow one more repeat', { maxRepeats: (options.maxRepeats ?? 0) + 1 });
    case 'stand-in':
      return item.status ? change('Retry', {}) : change('Accept the change', { acceptChanges: true });
    case 'action':
      return change('Follow them anyway', { followActions: true });
    case 'log-out':
      return change('Follow log-out links', { followLogOut: true });
    case 'private-address':
      return change('Allow private addresses', { allowPrivate: true });
    case 'redirect-loop':
    case 'limit':
    case 'unasked':
      return {};
  }
}
