// Readies a page's tags for life in one file. The rest of its markup stays as written, so it is parsed as it was.
import { headStart } from '../../links/encoding';
import { attributeOf } from '../../links/html-tag';
import { forEachElement, type Element } from '../../links/html-tags';
import { candidatesOf, lazyAttributes } from '../content/picture-sources';
import { forwardIn } from '../source/forwards';

/** The file then looks the same with a network and without, and tells no server that it was opened. */
const policyOf = (runsScripts: boolean) =>
  `default-src data: blob: 'unsafe-inline' 'unsafe-eval'; media-src * data: blob:${runsScripts ? '' : "; script-src 'none'"}`;
const KEPT_RELATION = /(^|\s)(stylesheet|icon)(\s|$)/i;

type Edit = [start: number, end: number, text: string];

function editsOf(markup: string, tag: Element, runsScripts: boolean, isAfterPicture: boolean): Edit[] {
  const valueOf = (name: string) => {
    const attribute = attributeOf(tag, name);
    return attribute && markup.slice(attribute.valueStart, attribute.valueEnd);
  };
  const without = (...names: string[]) =>
    tag.attributes.filter(({ name }) => names.includes(name)).map(({ start, end }): Edit => [start, end, '']);
  const { name, start, end, textEnd } = tag;
  const inside = markup.slice(end, textEnd);
  if (name === 'meta') {
    const isStale =
      attributeOf(tag, 'charset') ?? /^content-(type|security-policy)$/i.test(valueOf('http-equiv') ?? '');
    const leavesLater = /^refresh$/i.test(valueOf('http-equiv') ?? '') && !forwardIn(valueOf('content') ?? '');
    return isStale || leavesLater ? [[start, end, '']] : [];
  }
  if (name === 'link' && !KEPT_RELATION.test(valueOf('rel') ?? '')) {
    // A script would make it a style sheet once it has loaded.
    const isSheet = valueOf('as') === 'style' && /stylesheet/.test(valueOf('onload') ?? '');
    return isSheet
      ? [[start + 5, start + 5, ' rel="stylesheet"'], ...without('rel', 'onload', 'integrity')]
      : [[start, end, '']];
  }
  if (name === 'link' && /\.media\s*=/.test(valueOf('onload') ?? ''))
    return without('media', 'onload', 'integrity', 'crossorigin');
  // The element stays, since selectors count siblings.
  if (name === 'script' && !runsScripts) return [[start, textEnd, tag.selfClosing && tag.foreign ? '' : '<script>']];
  if (name === 'noscript' && !runsScripts && !isAfterPicture && /^\s*<(img|picture|style|link)\b/i.test(inside))
    return [[start, textEnd, `${inside}<noscript>`]];
  if (!/^(img|source|iframe)$/.test(name)) return without('integrity', 'crossorigin');
  const lazy = new Map(lazyAttributes(name, valueOf));
  const src = valueOf(lazy.get('src') ?? 'src');
  const srcset = lazy.has('src') && !lazy.has('srcset') ? undefined : valueOf(lazy.get('srcset') ?? 'srcset');
  const own = { src, srcset: srcset && oneOf(srcset, name === 'img' && src !== undefined && !src.startsWith('data:')) };
  const added = Object.entries(own).map(([key, value]) =>
    value ? ` ${key}="${value.replaceAll('"', '&quot;')}"` : '',
  );
  const at = start + 1 + name.length;
  const stale = runsScripts ? [lazy.get('srcset') ?? ''] : lazy.values();
  return [[at, at, added.join('')], ...without('crossorigin', 'src', 'srcset', ...stale)];
}

/** Of a set that is all at hand, Chromium would show the largest and Firefox another. One also takes less room. */
function oneOf(srcset: string, hasOwn: boolean): string | undefined {
  const all = candidatesOf(srcset);
  // What the copy lacks has kept its full address.
  const chosen = all.find(({ url }) => !/^https?:/.test(url)) ?? all[0];
  return chosen?.isPlain || !hasOwn ? chosen?.whole : undefined;
}

export function readiedPage(markup: string, runsScripts: boolean): string {
  const at = headStart(markup);
  const opening = `<meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="${policyOf(runsScripts)}">`;
  const edits: Edit[] = [[at, at, opening]];
  let before = '';
  forEachElement(markup, false, (tag) => {
    edits.push(...editsOf(markup, tag, runsScripts, before === 'img'));
    before = tag.name;
    return false;
  });
  let [readied, read] = ['', 0];
  for (const [start, end, text] of edits.sort((a, b) => a[0] - b[0] || a[1] - b[1])) {
    if (start < read) continue;
    readied += markup.slice(read, start) + text;
    read = end;
  }
  return readied + markup.slice(read);
}
