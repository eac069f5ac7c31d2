import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';

const PAGES = ['README.md', ...fs.readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []))];

const proseOf = (page) => fs.readFileSync(page, 'utf8').replace(/^```[^]*?^```/gm, '');
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

function leadsNowhere(page, link) {
  const [name, anchor] = link.split('#');
  const target = name ? path.join(path.dirname(page), name) : page;
  return !fs.existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
}

test('every link within the manual leads to a page and a heading', () => {
  const dead = PAGES.flatMap((page) =>
    [
      ...proseOf(page)
        .replace(/`[^`\n]*`/g, '')
        .matchAll(/\]\((?!https?:)([^)]+)\)/g),
    ].flatMap(([, link]) => (leadsNowhere(page, link) ? `${page}: ${link}` : [])),
  );
  expect(dead).toEqual([]);
});

test('the README lists every page', () => {
  expect(PAGES.slice(1).filter((page) => !proseOf('README.md').includes(`](${page})`))).toEqual([]);
});
