// What a notification says at the end of a run.
import type { News } from '../../../shared/changes';
import type { Summary } from '../../../shared/events';
import { summaryLines } from '../../../shared/summary-text';
import { plural } from '../../../shared/text';

const LONGEST_TITLE = 60;

const shortened = (title: string) =>
  title.length > LONGEST_TITLE ? `${title.slice(0, LONGEST_TITLE - 1).replace(/[\ud800-\udbff]$/, '')}…` : title;

/** Empty if there is none. */
export function newsText({ pages, files, gone, titles }: News): string {
  const counts = [pages > 0 && plural(pages, 'page'), files > 0 && plural(files, 'file')].filter(Boolean);
  const more = pages + files - titles.length;
  const named = `${titles.map((title) => `“${shortened(title)}”`).join(', ')}${more > 0 ? ` and ${more} more` : ''}`;
  return [
    counts.length > 0 && `${counts.join(' and ')} changed: ${named}.`,
    gone > 0 && `${plural(gone, 'item')} ${gone === 1 ? 'is' : 'are'} gone from the site.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** Of a queue, only failures and the last run are told. Empty if there is nothing to tell. */
export const endText = (summary: Summary, isLast: boolean): string =>
  summary.ending !== 'stopped' && (summary.exitCode !== 0 || isLast) ? (summaryLines(summary)[0] ?? '') : '';

/** Of a schedule, only real changes and failures are told. Without `news`, the run's own counts must do. */
export function scheduledText(summary: Summary, news: News | undefined): string {
  const { counts, ending } = summary;
  if (ending === 'stopped') return '';
  if (!news) return endText(summary, counts.new + counts.changed + counts.removed > 0);
  return [newsText(news), endText(summary, false)].filter(Boolean).join(' ');
}
