import { expect, test } from 'vitest';
import { scanDocument } from '../../../electron/engine/links/scan-document';
import { PAGE_URL, scan } from '../../support/documents';

test.each([
  ['<a href="a" rel="ugc nofollow">', { isNofollow: true }],
  ['<area href=a rel=NOFOLLOW>', { isNofollow: true }],
  ['<a href="a" download>', { isFile: true }],
  ['<a href="a" type="application/pdf">', { isFile: true }],
  ['<a href="a" type="text/html" rel="noopener">', {}],
  ['<a href="a" rel="noreferrer" referrerpolicy="origin">', { referrerPolicy: 'no-referrer' }],
  ['<img srcset="a 2x" referrerpolicy="Same-Origin">', { referrerPolicy: 'same-origin' }],
  ['<img src="a" referrerpolicy="never" rel="nofollow">', {}],
])('notes how to follow %s', (page, hints) => {
  const { isNofollow, isFile, referrerPolicy } = scan(page).links[0].link;
  expect({ isNofollow, isFile, referrerPolicy }).toEqual(hints);
});

test("a page's referrer policy is the last that it names, in today's words", () => {
  const policyOf = (...words) =>
    scan(words.map((word) => `<meta name="referrer" content="${word}">`).join('')).found.referrerPolicy;
  expect([policyOf('Origin'), policyOf('always', 'never', 'nonsense'), policyOf()]).toEqual([
    'origin',
    'no-referrer',
    undefined,
  ]);
});

test('subtitles are embedded only where more is asked for', () => {
  const useOf = (findsMore) =>
    scanDocument(Buffer.from('<track src=t.vtt>'), 'html', null, PAGE_URL, null, findsMore).links[0].link.use;
  expect([useOf(true), useOf(false)]).toEqual(['embedded', 'link']);
});
