// Where a page sends its reader at once, by a <meta> refresh or by a script.
import { decodeHTMLAttribute } from 'entities';
import { parseWebUrl, withoutFragment } from '../base/url-facts';
import { gistOf } from './stand-ins/gist';

const LONGEST_DELAY_SECONDS = 15;
const MOST_BYTES = 256 * 1024;
/** A page that says more has a script that leaves only for some readers, or on a click. */
const MOST_WORDS = 80;
const MOST_TARGETS = 8;

const COMMENT = /<!--[^]*?(?:-->|$)|(<script\b[^]*?(?:<\/script|$))/gi;
const NOSCRIPT = /<noscript\b[^]*?(?:<\/noscript|$)/gi;
const META = /<meta\s[^<>]{0,3000}>/gi;
const REFRESH =
  /\scontent\s*=\s*["']?\s*([\d.]+)\s*[;,]\s*(?:url\s*=\s*)?(?:["']|&#39;|&quot;)?([^\s"'<>]+?)(?:&#39;|&quot;)?(?=[\s"'>])/i;
const RUNS_AT_ONCE = /<script\b[^]*?(?:<\/script|$)|\sonload\s*=\s*(?:"[^"]*"|'[^']*')/gi;
const LEAVES = /\blocation(?:\.href)?\s*=(?!=)\s*|\blocation\.(?:replace|assign)\s*\(\s*/g;
/** A whole address, to which at most the page's own query or fragment is added. */
const LITERAL = /(["'`])([^"'`$\n]+)\1(?!\s*[.+](?!\s*(?:\w+\.)?location\.(?:search|hash)))/y;

function refreshOf(html: string): string[] {
  for (const [tag] of html.matchAll(META)) {
    const [, delay, target] = (/http-equiv\s*=\s*["']?refresh/i.test(tag) ? REFRESH.exec(tag) : undefined) ?? [];
    if (target) return Number(delay) <= LONGEST_DELAY_SECONDS ? [decodeHTMLAttribute(target)] : [];
  }
  return [];
}

function scriptTargets(html: string): string[] {
  const script = html.match(RUNS_AT_ONCE)?.join('\n') ?? '';
  const leavings = [...script.matchAll(LEAVES)];
  if (leavings.length === 0 || gistOf(html).words.length > MOST_WORDS) return [];
  const literals = leavings.flatMap(({ 0: opening, index }) => {
    LITERAL.lastIndex = index + opening.length;
    return LITERAL.exec(script)?.[2]?.replaceAll('\\/', '/') ?? [];
  });
  // Where a script works the address out, the way for browsers without scripts often names it.
  return literals.length > 0 ? literals : refreshOf(html);
}

/** A script that chooses a language has several. */
export function forwardsOf(page: Buffer, url: string): string[] {
  const html = page.toString('latin1', 0, MOST_BYTES).replace(COMMENT, '$1');
  const byMeta = refreshOf(html.replace(NOSCRIPT, ''));
  const base = parseWebUrl(/<base\s[^<>]{0,200}?href\s*=\s*["']?([^\s"'>]+)/i.exec(html)?.[1] ?? '', url)?.href;
  const targets = (byMeta.length > 0 ? byMeta : scriptTargets(html)).flatMap(
    (text) => parseWebUrl(withoutFragment(Buffer.from(text, 'latin1').toString()), base ?? url)?.href ?? [],
  );
  return [...new Set(targets)].filter((target) => target !== url).slice(0, MOST_TARGETS);
}
