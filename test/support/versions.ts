// A site that changes in every way from one edition to the next, for the tests of a copy's history.
import fs from 'node:fs';
import path from 'node:path';
import { newCopy } from './copy';
import { html, linking, moved, sentAs, startSite } from './site';

const dated = (body, day) => sentAs('text/html', body, { 'last-modified': new Date(2020, 0, day).toUTCString() });

export const EDITIONS = [
  {
    '/': dated(linking('/a', '/same', '/gone', '/moves', '/type', '/v1', '/index.html'), 1),
    '/index.html': dated(linking('/a', '/same', '/gone', '/moves', '/type', '/v1', '/index.html'), 1),
    '/a': dated(html('Green tea <a href="/same">same</a>'), 2),
    // Never changes, but is relinked when /gone goes.
    '/same': dated(linking('/gone', '/moves'), 3),
    '/gone': html('Soon gone'),
    '/moves': html('About to move'),
    '/type': html('A page at first'),
    '/v1': sentAs('application/x-unknown', 'a file, and later a folder'),
  },
  {
    '/': dated(linking('/a', '/same', '/new/b', '/type', '/index.html'), 4),
    '/index.html': dated(linking('/a', '/same', '/new/b', '/type', '/index.html'), 4),
    '/a': dated(html('Black tea <a href="/same">same</a>'), 5),
    '/same': dated(linking('/gone', '/moves'), 3),
    '/moves': moved('/new/b', 301),
    '/new/b': html('Brand new'),
    '/type': sentAs('application/pdf', '%PDF-1.4 and then a document'),
  },
  { '/': linking('/a', '/v1/c'), '/a': html('White tea'), '/v1/c': html('In the folder') },
];

export const OPTIONS = { runScripts: false, prune: true, acceptChanges: true };

/** Each file's content and time. */
export const stateOf = (copy) =>
  Object.entries(copy.snapshot()).map(([file, text]) => [
    file,
    text,
    fs.statSync(path.join(copy.folder, file)).mtimeMs,
  ]);

export function versionFiles(copy) {
  const folder = path.join(copy.folder, '.sitesip/versions');
  return fs.existsSync(folder) ? fs.readdirSync(folder).map((name) => path.join(folder, name)) : [];
}

/** Copies the editions in turn. `states[n]` is what run n left. */
export async function copyEditions(editions = EDITIONS, options = {}) {
  const [site, copy, states] = [await startSite({}), newCopy(), [[]]];
  const update = async (pages = site.pages, more = {}) => {
    site.pages = pages;
    const summary = await copy.run(site.url(), { ...OPTIONS, ...options, ...more });
    states.push(stateOf(copy));
    return summary;
  };
  for (const pages of editions) await update(pages);
  return { site, copy, states, update };
}
