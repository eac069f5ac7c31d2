import type { Check, Ending, ItemResult, Outcome, Summary } from './events';
import { REASONS, causeOf, type Reason } from './reasons';
import { formatBytes, formatDuration, plural } from './text';

const ENDINGS: Record<Ending, string> = {
  finished: 'Finished',
  stopped: 'Stopped',
  limit: 'Paused at a limit',
  blocked: 'Stopped early',
  error: 'Ended by an error',
};
const COUNTED: Outcome[] = ['new', 'changed', 'unchanged', 'checked', 'gone', 'broken', 'failed', 'skipped', 'removed'];

function headline(summary: Summary): string {
  const counts = COUNTED.filter((name) => summary.counts[name] > 0).map((name) => `${summary.counts[name]} ${name}`);
  if (summary.truncated > 0) counts.push(`${summary.truncated} truncated`);
  const isOver = summary.ending === 'finished' || (summary.ending === 'blocked' && summary.queued === 0);
  const ending = isOver && summary.exitCode ? 'Finished with failures' : ENDINGS[summary.ending];
  const received = `${formatBytes(summary.totalBytes)} received`;
  const only = summary.isNofollowStart ? ' with only the start page, which says nofollow to robots' : '';
  return `${ending} after ${formatDuration(summary.durationMs)}${only}: ${counts.join(', ') || 'nothing saved'}; ${received}.`;
}

function problemLine(item: ItemResult): string {
  const from = item.referrer ? `, linked from ${item.referrer}` : '';

  return `  ${item.truncated ? 'truncated' : item.outcome.replace('-', ' ')}: ${item.url.slice(0, 500)} (${causeOf(item)})${from}`;
}

export function checkedText({ pages, opened, isEarlier }: Check): string {
  const all = `${plural(pages, 'page')} whose scripts load things`;
  return opened === 0
    ? `Not checked in a browser: ${all}.`
    : `Checked in a browser${isEarlier ? ' earlier' : ''}: ${opened} of ${all}.`;
}

function checkLines({ check, folder }: Summary): string[] {
  if (!check) return [];
  const lines = [checkedText(check)];
  if (check.faults.length > 0) lines.push('Does not work in the copy:', ...check.faults.map((fault) => `  ${fault}`));
  const place = /^[\w@+=:,./\\-]+$/.test(folder)
    ? folder
    : folder.startsWith('/')
      ? `'${folder.replaceAll("'", "'\\''")}'`
      : `"${folder}"`;
  if (check.needsServer && folder) lines.push(`Some scripts work only when the copy is served: sitesip serve ${place}`);
  else if (check.opened > 0)
    lines.push('Nothing that was checked needs a server, so the start page can be opened as a file.');
  return lines;
}

/** The closing summary: how the run ended, what failed, what was left out and why, and which file to open. */
export function summaryLines(summary: Summary): string[] {
  const { counts, problems, starts } = summary;
  // An error leaves the counts unknown, and its one sentence says all there is to say.
  if (summary.ending === 'error') return [summary.message ?? ENDINGS.error];
  const lines = [headline(summary)];
  if (summary.message) lines.push(summary.message);
  if (summary.queued > 0) lines.push(`${plural(summary.queued, 'URL')} still queued; start it again to go on.`);
  // A start URL that was not saved has a sentence of its own among the notes.
  const listed = problems.filter(({ url }) => !starts.some((start) => start.url === url && !start.file));
  if (listed.length > 0) lines.push('Problems:', ...listed.map(problemLine));
  const unlisted = summary.problemCount - problems.length;
  if (unlisted > 0) lines.push(`  and ${unlisted} more; "sitesip report" lists them all`);
  if (counts['left-out'] > 0) lines.push('Left out:');
  for (const [reason, count] of Object.entries(summary.leftOut) as [Reason, number][]) {
    const { text, remedy } = REASONS[reason];
    lines.push(`  ${count} × ${text}${remedy ? ` (see ${remedy})` : ''}`);
  }
  lines.push(...summary.notes, ...checkLines(summary));
  return [...lines, ...starts.flatMap(({ file }) => (file ? [`Start page: ${file}`] : []))];
}
