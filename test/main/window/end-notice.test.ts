import { expect, test } from 'vitest';
import { scheduledText } from '../../../electron/main/window/end-notice';

const summary = (changes = {}) => ({
  ...{ ending: 'finished', exitCode: 0, durationMs: 1000, totalBytes: 0, queued: 0, problemCount: 0 },
  ...{ counts: { new: 0, changed: 9, removed: 0 }, leftOut: {}, problems: [], starts: [], notes: [] },
  ...changes,
});
const NO_NEWS = { run: 2, pages: 0, files: 0, gone: 0, titles: [] };
const NEWS = { run: 2, pages: 3, files: 1, gone: 1, titles: ['Prices', 'Tea'] };

test('a scheduled update tells of real changes and of failure, and of nothing else', () => {
  expect(scheduledText(summary(), NO_NEWS)).toBe('');
  expect(scheduledText(summary({ ending: 'stopped' }), NEWS)).toBe('');
  expect(scheduledText(summary(), NEWS)).toBe(
    '3 pages and 1 file changed: “Prices”, “Tea” and 2 more. 1 item is gone from the site.',
  );
  expect(scheduledText(summary({ exitCode: 10 }), NO_NEWS)).toMatch(/^Finished with failures/);
  expect(scheduledText(summary(), undefined)).toMatch(/9 changed/);
});
