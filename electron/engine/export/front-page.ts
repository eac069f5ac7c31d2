import { escapeUTF8 } from 'entities/escape';
import { hrefOf } from '../base/url-facts';

export const FRONT_PAGE = 'index.html';

/** The page at the top of a copy, which leads to the start pages below their hosts' folders. */
export function frontPage(starts: string[]): string {
  const hrefs = starts.map((file) => escapeUTF8(hrefOf(file)));
  const refresh = starts.length === 1 ? `<meta http-equiv="refresh" content="0; url=${hrefs.join()}">` : '';
  const list = starts.map((file, index) => `<li><a href="${hrefs[index] ?? ''}">${escapeUTF8(file)}</a>`).join('');
  return `<!doctype html><meta charset="utf-8">${refresh}<title>Copied sites</title><h1>Copied sites</h1><ul>${list}</ul>\n`;
}
