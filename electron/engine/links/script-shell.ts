import { forEachElement } from './html-tags';

const NO_TEXT = 20;
const LITTLE_TEXT = 200;
/** Where frameworks put a page: an element that is empty, or says that it is loading. */
const MOUNT_POINT = /<(div|main|body|section|\w+-[\w-]+)\b[^<>]{0,500}>\s*(?:loading[^<]{0,40})?<\/\1>/i;

/** Whether a page has next to nothing to show or to follow until its scripts have run. */
export function isScriptShell(html: string): boolean {
  const markup = html.replace(/<!--[^]*?(-->|$)|<(script|style|noscript|title|template)\b[^]*?(<\/\2\s*>|$)/gi, '');
  const textLength = markup.replace(/<[^>]*(>|$)|&\w+;|\s+/g, '').length;
  if (textLength >= LITTLE_TEXT) return false;
  const names = new Set<string>();
  forEachElement(html, false, ({ name }) => void names.add(name));
  const showsMore = /<(img|i?frame|video|object|embed|form)\b|<a\s[^>]*href|http-equiv=.?refresh/i.test(markup);
  return (
    names.has('script') &&
    (MOUNT_POINT.test(markup) ? textLength < NO_TEXT || !showsMore : textLength === 0 && !showsMore)
  );
}
