import { expect, test } from 'vitest';
import { isNeedless } from '../../../electron/engine/rules/beacons';

test.each([
  ['https://www.google-analytics.com/analytics.js', 'https://tea.test/', true],
  ['https://tea.test/stats/matomo.php?rec=1', 'https://tea.test/', true],
  ['https://tea.test/green?_rsc=1x2', 'https://tea.test/', true],
  ['https://browser.sentry.io/bundle.js', 'https://tea.test/', true],
  ['https://docs.sentry.io/app.js', 'https://docs.sentry.io/', false],
  ['https://notsentry.io/app.js', 'https://tea.test/', false],
  ['https://tea.test/api/track?id=3', 'https://tea.test/', false],
  ['https://tea.test/collections.json', 'https://tea.test/', false],
])('%s is needless to %s: %s', (url, page, expected) => {
  expect(isNeedless(new URL(url), new URL(page))).toBe(expected);
});
