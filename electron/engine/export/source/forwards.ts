// Pages that only send the reader on, as static hosts use in place of redirects.
import { decodeHTML } from 'entities/decode';
import { attributeOf } from '../../links/html-tag';
import { forEachElement } from '../../links/html-tags';
import { baseOf, type CopyReader, type SavedFile } from './copy-reader';
import { readText } from './read-text';

const MAX_HOPS = 5;

/** The address in the `content` of a refresh that does not wait. */
export const forwardIn = (content: string): string | undefined =>
  /^\s*0[\d.]*\s*[;,]\s*(?:url\s*=\s*)?["']?([^"']+)/i.exec(content)?.[1];

/** The page of the copy at which a reader of this one ends up. */
export function afterForwards(copy: CopyReader, page: SavedFile, hops = 0): SavedFile {
  const text = hops < MAX_HOPS ? (readText(copy, page) ?? '') : '';
  let href: string | undefined;
  forEachElement(text, false, (tag) => {
    const [header = '', content = ''] = ['http-equiv', 'content']
      .map((name) => attributeOf(tag, name))
      .map((each) => each && decodeHTML(text.slice(each.valueStart, each.valueEnd)));
    if (tag.name === 'meta' && header.toLowerCase() === 'refresh') href = forwardIn(content);
    return href !== undefined;
  });
  const url = href === undefined ? null : URL.parse(href, baseOf(page));
  const next = url && copy.follow(url.href).saved;
  return next?.kind?.endsWith('html') ? afterForwards(copy, next, hops + 1) : page;
}
