import { expect, test } from 'vitest';
import { PaceMeter } from '../../../electron/main/runs/pace-meter';

test('time left follows the count of items, or the bytes of a large one', () => {
  const progress = { transfers: [], totalBytes: 4000, retrieved: 40, tried: 40, queued: 120 };
  expect(new PaceMeter(0).measure(progress, 4000)).toEqual({ speeds: [1000], share: 0.25, timeLeftMs: 12_000 });
  expect(new PaceMeter(0).measure(progress, 200).timeLeftMs).toBeNull();
  const large = { ...progress, tried: 0, queued: 0, transfers: [{ id: 1, url: '', bytes: 4000, size: 40_000 }] };
  expect(new PaceMeter(0).measure(large, 4000)).toMatchObject({ share: 0.1, timeLeftMs: 36_000 });
});
