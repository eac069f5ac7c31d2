// What the text of a page or a script says of its scripts, before any has run.
import type { PlainLinks } from './html-shortcuts';
import { forEachElement, type Element } from './html-tags';

const NO_TEXT = 20;
const LITTLE_TEXT = 200;
/** Where frameworks put a page: an element that is empty, or says that it is loading. */
const MOUNT_POINT = /<(div|main|body|section|\w+-[\w-]+)\b[^<>]{0,500}>\s*(?:loading[^<]{0,40})?<\/\1>/i;

const HIDDEN = /<!--[^]*?(?:-->|$)|<(script|style|noscript|title|template)\b[^]*?(?:<\/\1\s*>|$)/gi;
const TEXT = new RegExp(`${HIDDEN.source}|<[^>]*(?:>|$)|&\\w+;|([^<&\\s]+)`, 'gi');

/** Counted only as far as `LITTLE_TEXT`. */
function textLengthOf(html: string): number {
  let length = 0;
  for (const [, , word = ''] of html.matchAll(TEXT)) if ((length += word.length) >= LITTLE_TEXT) break;
  return length;
}

/** Whether a page has next to nothing to show or to follow until its scripts have run. */
export function isScriptShell(html: string): boolean {
  const textLength = textLengthOf(html);
  if (textLength >= LITTLE_TEXT) return false;
  const markup = html.replace(HIDDEN, '');
  const names = new Set<string>();
  forEachElement(html, false, ({ name }) => void names.add(name));
  const showsMore = /<(img|i?frame|video|object|embed|form)\b|<a\s[^>]*href|http-equiv=.?refresh/i.test(markup);
  return (
    names.has('script') &&
    (MOUNT_POINT.test(markup) ? textLength < NO_TEXT || !showsMore : textLength === 0 && !showsMore)
  );
}

const LOADS =
  /\bfetch\s*\(|XMLHttpRequest|\bimport\s*\(|importScripts|new\s+(Worker|Image)\b|createElement\(\s*["'`](script|link|img|iframe|a)["'`]|\.(src|srcset|backgroundImage)\s*=[^=]|\.(ajax|getJSON|getScript)\s*\(|setAttribute\(\s*["'`]src|["'`][^"'`\n]{0,200}<(a|img|script)\s/;

/** A router that loads nothing may still draw "not found" over a page that lies at another path. */
const isRouter = (script: string) =>
  script.includes('location.pathname') && /\.innerHTML\s*=|\.replaceChildren\(/.test(script);

export const loadsThings = (script: string): boolean => LOADS.test(script) || isRouter(script);

/** Such a script may leave a page that is opened from disk. */
export const mindsItsAddress = (script: string): boolean => /\blocation\.(protocol|host(name)?)\s*[!=]=/.test(script);

export interface PageScripts {
  /** The addresses in its <script> tags, as written. */
  sources: string[];
  inline: string[];
  hasModules: boolean;
  /** Its custom elements, and the `data-` attributes that hold addresses: scripts look for those. */
  hooks: string[];
}

const RUNS = /^(module|(text|application)\/(x-)?(java|ecma)script|)$/;

export function scriptsOf(html: string): PageScripts {
  const scripts: PageScripts = { sources: [], inline: [], hasModules: false, hooks: [] };
  const hooks = new Set<string>();
  // Plain tags are passed over much sooner this way. They have no hooks, and only a script's matters.
  const links: PlainLinks = {
    wantsInward: () => false,
    visit(url, start, _, meaning) {
      if (meaning === 'script' && html.startsWith('<script', html.lastIndexOf('<', start))) scripts.sources.push(url);
    },
  };
  const visit = ({ name, attributes, end, textEnd }: Element) => {
    const values = new Map(attributes.map((each) => [each.name, html.slice(each.valueStart, each.valueEnd)]));
    if (name.includes('-')) hooks.add(name);
    for (const [key, value] of values)
      if (/^(data|hx)-/.test(key) && /^(\.*\/|https?:)|\.json\b/.test(value)) hooks.add(key);
    const type = values.get('type')?.trim().toLowerCase() ?? '';
    if (name !== 'script' || !RUNS.test(type)) return false;
    scripts.hasModules ||= type === 'module';
    const source = values.get('src');
    if (source) scripts.sources.push(source);
    else scripts.inline.push(html.slice(end, textEnd));
    return false;
  };
  forEachElement(html, false, visit, { links });
  return { ...scripts, hooks: [...hooks] };
}
