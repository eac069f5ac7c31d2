import { convertLinks } from '../../electron/engine/links/convert-links';
import { scanDocument } from '../../electron/engine/links/scan-document';

export const PAGE_URL = 'http://site.test/dir/page';

export const scan = (text, kind = 'html', charset = null) => scanDocument(Buffer.from(text), kind, charset, PAGE_URL);

/** Each link as "role path". */
export const linksIn = (text, kind?, charset?) =>
  scan(text, kind, charset).links.map(({ link, url }) => `${link.role} ${url.replace('http://site.test', '')}`);

/** Converts a document as if every URL of site.test, but for those named "missing", were saved under its own path. */
export function convert(text, kind?, charset?) {
  const local = (url) => `site${decodeURIComponent(new URL(url).pathname)}`;
  return convertLinks(Buffer.from(text), scan(text, kind, charset), 'site/dir/page.html', {
    fileOf: (url) =>
      url.includes('missing') || !url.includes('//site.test/')
        ? undefined
        : { file: local(url).replace(/\/$/, '/index.html') },
    folderOf: (url) => local(url).replace(/\/[^/]*$/, ''),
  });
}

export const converted = (text, kind?, charset?) => convert(text, kind, charset).bytes.toString();
