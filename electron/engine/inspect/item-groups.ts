// Sorts URLs into groups by what became of them, keeping only the first of each so that memory stays flat.
import type { ItemResult, Outcome } from '../../../shared/events';
import type { ItemGroup } from '../../../shared/library';
import { REASONS } from '../../../shared/reasons';
import type { Advice } from './remedies';

export const LISTED_ITEMS = 200;
const TONES: ItemGroup['tone'][] = ['good', 'danger', 'warning', 'neutral'];

type Heading = [title: string, tone: ItemGroup['tone']];

const HEADINGS: Record<Outcome, Heading> = {
  new: ['New', 'good'],
  changed: ['Changed', 'good'],
  unchanged: ['Unchanged', 'neutral'],
  checked: ['Would be saved', 'good'],
  redirected: ['Redirected', 'neutral'],
  failed: ['Failed', 'danger'],
  broken: ['Broken links', 'warning'],
  gone: ['Gone from the site', 'warning'],
  skipped: ['Skipped by you', 'warning'],
  removed: ['Removed from the copy', 'neutral'],
  'left-out': ['Left out', 'neutral'],
};

const LACKS = 'Missing from pages';

function headingOf({ outcome, reason, truncated, status }: ItemResult, isHole: boolean): Heading {
  if (truncated) return ['Cut at the size limit', 'warning'];
  if (status === 401) return ['A login is needed', 'danger'];
  if (reason === 'stand-in') return ['Answered by a stand-in page', 'danger'];
  if (reason === 'action') return ['Not followed, since they may change the site', 'neutral'];
  if (isHole && reason) return [`${LACKS}: ${REASONS[reason].text}`, 'warning'];
  if (isHole && outcome === 'failed') return [`${LACKS}: they could not be fetched`, 'danger'];
  if (isHole && outcome === 'broken') return [`${LACKS}: the site lacks them too`, 'warning'];
  return reason ? [`Left out: ${REASONS[reason].text}`, 'neutral'] : HEADINGS[outcome];
}

const sizeLimitOf = ({ remedy }: Advice) => remedy?.changes.maxSizeBytes ?? 0;

export class ItemGroups {
  readonly #groups = new Map<string, ItemGroup>();

  /** Returns the group that the item joined. A hole is something that a page shows or loads. */
  add(item: ItemResult, advice: Advice = {}, isHole = false): ItemGroup {
    const [title, tone] = headingOf(item, isHole);
    const key = `${title} ${advice.subject ?? ''}`;
    const group = this.#groups.get(key) ?? { key, title, tone, count: 0, items: [], ...advice };
    this.#groups.set(key, group);
    if (item.reason === 'other-server' && !isHole) group.isOutside = true;
    if (group.count++ < LISTED_ITEMS) group.items.push(item);
    // One raise must do for the largest of them.
    if (sizeLimitOf(advice) > sizeLimitOf(group)) group.remedy = advice.remedy;
    return group;
  }

  /** The gravest first, and holes in pages before dead links. Other sites come last, since a real one links to hundreds. */
  list(): ItemGroup[] {
    const place = ({ tone, title, isOutside }: ItemGroup) =>
      2 * (isOutside ? TONES.length : TONES.indexOf(tone)) - Number(title.startsWith(LACKS));
    return [...this.#groups.values()].sort((a, b) => place(a) - place(b) || b.count - a.count);
  }
}
