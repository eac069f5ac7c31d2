// Numbers and times as the window writes them.

export const formatCount = (count: number): string => count.toLocaleString('en');

export const counted = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;

export const formatDate = (timeMs: number): string =>
  new Date(timeMs).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

/** Coarse, since links that are not found yet can't be counted. */
export function formatTimeLeft(ms: number): string {
  if (ms < 55_000) return `${Math.ceil(ms / 5000) * 5} s`;
  const minutes = Math.round(ms / 60_000);
  return minutes < 90 ? `${minutes} min` : `${Math.round(minutes / 60)} h`;
}

const AGE_UNITS = { year: 525_600, month: 43_200, day: 1440, hour: 60, minute: 1 };

export function formatAge(timeMs: number): string {
  const minutes = (Date.now() - timeMs) / 60_000;
  const unit = Object.entries(AGE_UNITS).find(([, length]) => minutes >= length);
  return unit ? `${counted(Math.floor(minutes / unit[1]), unit[0])} ago` : 'just now';
}
