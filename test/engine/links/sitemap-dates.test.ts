import { expect, test } from 'vitest';
import { sitemapEntries } from '../../../electron/engine/links/sitemap-dates';

const entriesOf = (xml) => sitemapEntries(Buffer.from(xml));

test.each([
  ['2024-05-06T07:08:09.5+02:00', ['2024-05-06T05:08:09Z', '2024-05-06T05:08:10Z']],
  [' <![CDATA[2024-05-06T07:08Z]]>', ['2024-05-06T07:08Z', '2024-05-06T07:09Z']],
  ['2024-05-06 07:08:09', ['2024-05-05T17:08:09Z', '2024-05-06T19:08:10Z']],
  ['2024-05-06', ['2024-05-05T10:00Z', '2024-05-07T12:00Z']],
  ['2024-05-06T00:00:00+00:00', ['2024-05-05T10:00Z', '2024-05-07T12:00Z']],
  ['2024-05', []],
  ['2024-13-40', []],
  ['1970-01-01T00:00:00Z', []],
])('%s stands for %j', (date, period) => {
  const [{ changed }] = entriesOf(`<urlset><url><lastmod>${date}</lastmod><loc>/a</loc></url></urlset>`);
  expect(Object.values(changed ?? {})).toEqual(period.map(Date.parse));
});

test("a picture's address is not its page's, and a page is no sitemap", () => {
  const entry = '<s:url><image:loc>/i.png</image:loc><s:loc> /a?b&amp;c </s:loc></s:url>';
  expect(entriesOf(`<s:urlset>${entry}</s:urlset>`)).toEqual([{ address: '/a?b&c', isSitemap: false }]);
  expect(entriesOf('<html><url><loc>/a</loc></url>')).toEqual([]);
});
