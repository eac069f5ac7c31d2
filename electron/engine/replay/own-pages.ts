// The pages that `serve` makes itself.
import { escapeUTF8 } from 'entities/escape';
import firstVisitScript from 'page-script:replay/first-visit';
import { WITHOUT_WORKER, elsewherePath } from './local-addresses';

const STYLE = `<style>:root{color-scheme:light dark;font:16px/1.5 system-ui,sans-serif}
body{max-width:40em;margin:15vh auto;padding:0 1.5em}h1{font-size:1.4em}a{overflow-wrap:anywhere}</style>`;

const page = (title: string, body: string) =>
  `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">` +
  `<title>${title}</title>${STYLE}<main><h1>${title}</h1>${body}</main></html>\n`;

const link = (href: string, text = href, more = '') => `<a href="${escapeUTF8(href)}"${more}>${escapeUTF8(text)}</a>`;

export const sitesPage = (starts: URL[]): string =>
  page('Copied sites', `<ul>${starts.map((url) => `<li>${link(elsewherePath(url), url.href)}`).join('')}</ul>`);

/** `cause` is a sentence, or ''. */
export const missingPage = (live: URL, cause: string, start: string): string =>
  page(
    'Not in this copy',
    `<p>${escapeUTF8(cause)} Its live address is:<p>${link(live.href, live.href, ' rel="noreferrer" target="_top"')}` +
      `<p>${link(start, 'Go to the start of the copy', ' target="_top"')}`,
  );

export const firstVisitPage = (path: string): string =>
  `<!doctype html><meta charset="utf-8"><meta name="color-scheme" content="light dark">` +
  `<noscript><meta http-equiv="refresh" content="0; url=${escapeUTF8(WITHOUT_WORKER + path)}"></noscript>` +
  `<script>${firstVisitScript}.startWorker()</script>`;
