import type { ItemResult, Outcome } from '../../../shared/events';
import { causeOf } from '../../../shared/reasons';
import { printable } from '../../../shared/text';
import type { LinkedItem, SiteReport } from './report';

const LISTED: [Outcome, string][] = [
  ['new', 'New'],
  ['changed', 'Changed'],
  ['gone', 'Gone'],
  ['removed', 'Removed'],
  ['failed', 'Failed'],
  ['skipped', 'Skipped'],
];

const withCause = (item: ItemResult) => `  ${item.url}${causeOf(item) ? ` (${causeOf(item)})` : ''}`;
const section = (title: string, entries: string[][]) =>
  entries.length > 0 ? ['', `${title} (${entries.length})`, ...entries.flat()] : [];
const holders = ({ linkedFrom }: LinkedItem) => linkedFrom.map((page) => `      in ${page}`);

function siteLines({ starts, started, ending, counts, items, broken, offSite }: SiteReport): string[] {
  const figures = (['new', 'changed', 'unchanged', 'gone', 'failed'] as const).map((name) => `${counts[name]} ${name}`);
  const listing = (title: string, test: (item: ItemResult) => boolean) =>
    section(
      title,
      items.filter(test).map((item) => [withCause(item)]),
    );
  return [
    starts.length > 1 ? `${starts[0] ?? ''} and ${starts.length - 1} more` : starts.join(),
    `Run of ${started}, ${ending === 'finished' ? 'finished' : 'not finished'}: ${figures.join(', ')}.`,
    ...LISTED.flatMap(([outcome, title]) => listing(title, (item) => item.outcome === outcome)),
    ...listing('Truncated', (item) => item.truncated === true),
    ...section(
      'Broken links',
      broken.map((item) => [withCause(item), ...holders(item)]),
    ),
    ...section(
      'Off-site links',
      offSite.map((item) => [`  ${item.url}`, ...holders(item)]),
    ),
    ...section(
      'Not asked for by the quick update',
      items.filter(({ reason }) => reason === 'unasked').map(({ url }) => [`  ${url}`]),
    ),
    ...listing('Left out', (item) => item.outcome === 'left-out' && item.reason !== 'other-server'),
    '',
  ];
}

/** A leading apostrophe keeps a spreadsheet from running the cell as a formula. */
export const csvCell = (text: string): string =>
  `"${printable(text)
    .replace(/^\s*[=+\-@＝＋－＠]/, "'$&")
    .replaceAll('"', '""')}"`;

function siteRows({ starts: [site = ''], items, broken, offSite }: SiteReport): string[][] {
  const row = (kind: string, item: ItemResult, page = '') => [
    site,
    kind,
    item.url,
    item.file ?? '',
    String(item.status ?? ''),
    causeOf(item),
    page,
  ];
  const perPage = (kind: string) => (item: LinkedItem) => item.linkedFrom.map((page) => row(kind, item, page));
  return [
    ...items.map((item) => row(item.outcome, item, item.referrer)),
    ...broken.flatMap(perPage('broken-link')),
    ...offSite.flatMap(perPage('off-site-link')),
  ];
}

export const REPORT_FORMATS = {
  text: (sites: SiteReport[]) => sites.flatMap(siteLines).map(printable).join('\n'),
  json: (sites: SiteReport[]) => `${printable(JSON.stringify({ sites }))}\n`,
  csv: (sites: SiteReport[]) =>
    [['site', 'kind', 'url', 'file', 'status', 'detail', 'linked from'], ...sites.flatMap(siteRows)]
      .map((row) => `${row.map(csvCell).join(',')}\r\n`)
      .join(''),
};
