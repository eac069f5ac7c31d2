import { expect, test } from 'vitest';
import { MAX_LOG_LINES, appendLines, type TimedLine } from '../../shared/window-state';

test('a full log forgets its oldest lines', () => {
  const line = (timeMs: number): TimedLine => ({ level: 'normal', text: '', timeMs });
  const log = Array.from({ length: MAX_LOG_LINES }, (_, n) => line(n));
  appendLines(log, [line(-1)]);
  expect([log.length, log[0], log.at(-1)]).toEqual([MAX_LOG_LINES, line(1), line(-1)]);
});
