import { expect, test } from 'vitest';
import { ReadingOrder } from '../../../electron/engine/export/book/reading-order';
import { textIn, tidy } from '../../../electron/engine/export/content/dom';
import { findContent } from '../../../electron/engine/export/content/find-content';
import { parsePage } from '../../../electron/engine/export/content/parse-page';
import { withoutSecrets } from '../../../electron/engine/export/source/secrets';
import { PROSE } from '../../support/export-sites';

const links = (word) => [1, 2, 3, 4].map((n) => `<a href="${n}.html">${word} ${n}</a><br>`).join('');
const [FRAME, OWN, TEXT] = [links('FRAME'), links('Own'), `<p>${PROSE}</p><p>${PROSE}</p>`];

const PAGES = {
  'a table of Prev and Next': `<div><table><tr><th>Brewing FRAME<tr><td><a accesskey=p href=a>Prev</a><td>FRAME<td><a accesskey=n href=b>Next</a></table></div>
    <div><div><h2>Brewing</h2></div><div class=toc>${OWN}</div>${TEXT}</div>`,
  "Texinfo's line of neighbours": `<div><p>Next: <a rel=next href=a>FRAME</a>, Up: <a rel=up href=b>FRAME</a></p></div><h3>Brewing</h3>${TEXT}${OWN}`,
  'a layout of nameless cells': `<table><tr><td>${FRAME}<td><h1>Brewing</h1>${TEXT}<ul><li>${OWN}</ul></table>`,
  'a heading over a layout': `<h1>Brewing</h1><table><tr><td>${FRAME}<td>${TEXT}<ul><li>${OWN}</ul></table>`,
  'nameless boxes': `<div><h1><a href="/">FRAME</a></h1></div><div><div>${FRAME}</div><div><h2>Brewing</h2>${TEXT}${OWN}</div></div><div id=footer>FRAME, all rights reserved</div>`,
  'a menu within main': `<main><nav>${FRAME}</nav><h1>Brewing</h1>${OWN}<p>See the <a href=b>next</a> page.</main>`,
  'a page of contents': `<main><nav>Brewing ${OWN}</nav></main>`,
  'a wrapper named for its sidebar': `<div class=has-sidebar><div class=sidebar>${FRAME}</div><div><h1>Brewing</h1>${TEXT}${OWN}</div></div>`,
};

test.each(Object.keys(PAGES))('the content is taken out of %s', (name) => {
  const page = parsePage(`<title>Brewing - FRAME</title>${PAGES[name]}`, false, 'http://tea.test/');
  const text = tidy(findContent(page, {}).nodes.map(textIn).join(' '));
  expect(text).not.toContain('FRAME');
  expect(text).toMatch(/^Brewing.*Own 4/);
  expect(text.split('Warm the pot').length).toBe(PAGES[name].split('Warm the pot').length);
});

const listed = (pages = []) => pages.map((page) => ({ page }));

test.each([
  ['Next, against the order of mention', { 1: { others: [4, 3] }, 2: { next: 3 }, 3: { prev: 2, next: 4 } }],
  ['a sidebar that is met half-way', { 1: { others: [4, 2] }, 4: { menu: [2, 3, 4] } }],
  ['menus that unfold', { 1: { menu: [2, 4] }, 2: { menu: [2, 3, 4] } }],
  ['a ring of Next', { 1: { next: 2, prev: 4 }, 2: { next: 3 }, 3: { next: 4 }, 4: { next: 1 } }],
  ['Next, unless Previous denies it', { 1: { others: [2, 3, 4], next: 4 }, 4: { prev: 3 } }],
  ['no links at all', {}],
])('pages are ordered by %s', (_, site) => {
  const order = new ReadingOrder([1], () => false);
  for (const page of order.toRead([1, 2, 3, 4]))
    order.add(page, { ...site[page], menus: [listed(site[page]?.menu)], others: listed(site[page]?.others) });
  expect(order.chapters(() => true).map(({ page }) => page)).toEqual([1, 2, 3, 4]);
});

test.each([
  ['/a?token=x&b=1#c', '/a?b=1#c'],
  ['/a;jsessionid=1?apiKey=x&X-Amz-Signature=y&key=0123456789abcdef0', '/a'],
  ['/a?key=TEA-12&pageToken=2&session=4&tokens=3', '/a?key=TEA-12&pageToken=2&session=4&tokens=3'],
])('%s is handed on as %s', (url, kept) => {
  expect(withoutSecrets(url)).toBe(kept);
});
