import './problems.css';
import { ChevronRight, CircleAlert, CircleCheck, CircleMinus, ExternalLink, TriangleAlert } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { ItemResult } from '../../shared/events';
import type { ItemGroup } from '../../shared/library';
import { printable } from '../../shared/text';
import { request } from '../app/bridge';
import { counted, formatCount } from '../app/figures';
import { attempt } from '../app/view-state';

const ICONS = { good: CircleCheck, danger: CircleAlert, warning: TriangleAlert, neutral: CircleMinus };
const GROUPS_A_STEP = 50;
/** An open group shows this many at first, so that it doesn't push the others out of view. */
const FIRST_ITEMS = 4;
const FEW_GROUPS = 4;

function Item({ url, detail, referrer, outcome }: ItemResult) {
  const from = ['new', 'changed', 'checked'].includes(outcome) ? undefined : referrer;
  return (
    <li>
      <p className="one-line selectable" title={url}>
        {url}
      </p>
      {detail && <p className="muted selectable">{printable(detail)}</p>}
      {from && (
        <p className="row muted referrer">
          Linked from
          <button
            type="button"
            className="link"
            title="Open this page online"
            onClick={() => attempt(() => request('address:open', from))}
          >
            <span className="one-line">{from}</span>
          </button>
        </p>
      )}
    </li>
  );
}

interface GroupProps {
  group: ItemGroup;
  startsOpen: boolean;
  isAlone: boolean;
  children: ReactNode;
}

function Group({ group, startsOpen, isAlone, children }: GroupProps) {
  const { title, subject, tone, count, items } = group;
  const [isOpen, setOpen] = useState(startsOpen);
  const [isWhole, setWhole] = useState(isAlone || items.length <= FIRST_ITEMS + 1);
  const Icon = ICONS[tone];
  return (
    <div role="group" aria-label={subject ? `${title} ${subject}` : title} className="group">
      <div className="row">
        <button type="button" className="disclosure grow" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          <ChevronRight />
          <Icon className={tone} />
          <span className="one-line">
            {subject ? (
              <>
                {title} <strong>{printable(subject)}</strong>
              </>
            ) : (
              <strong>{title}</strong>
            )}
          </span>
          <span className="badge">{formatCount(count)}</span>
        </button>
        {children}
      </div>
      {isOpen && (
        <ul role="list" className="small">
          {(isWhole ? items : items.slice(0, FIRST_ITEMS)).map((item) => (
            <Item key={item.url} {...item} />
          ))}
          {!isWhole && (
            <li>
              <button type="button" className="link" onClick={() => setWhole(true)}>
                Show {formatCount(items.length - FIRST_ITEMS)} more
              </button>
            </li>
          )}
          {isWhole && count > items.length && <li className="muted">and {formatCount(count - items.length)} more</li>}
        </ul>
      )}
    </div>
  );
}

interface ListProps {
  groups: ItemGroup[];
  /** Draws what stands at the end of a group's heading. */
  buttonsFor?: (group: ItemGroup) => ReactNode;
}

function Groups({ groups, buttonsFor, total }: ListProps & { total: number }) {
  const [shown, setShown] = useState(GROUPS_A_STEP);
  const startsOpen = ({ tone }: ItemGroup) => tone !== 'neutral' || total <= FEW_GROUPS;
  return (
    <>
      {groups.slice(0, shown).map((group) => (
        <Group key={group.key} group={group} startsOpen={startsOpen(group)} isAlone={total === 1}>
          {buttonsFor?.(group)}
        </Group>
      ))}
      {groups.length > shown && (
        <button type="button" className="link more" onClick={() => setShown(shown + 4 * GROUPS_A_STEP)}>
          Show more ({formatCount(groups.length - shown)} left)
        </button>
      )}
    </>
  );
}

/** One row for them all, which opens into a row for each server. */
function OutsideLinks({ groups, buttonsFor, startsOpen }: ListProps & { startsOpen: boolean }) {
  const [isOpen, setOpen] = useState(startsOpen);
  return (
    <div role="group" aria-label="Links to other sites" className="group outside">
      <div className="row">
        <button type="button" className="disclosure grow" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          <ChevronRight />
          <ExternalLink className="neutral" />
          <span className="one-line">
            <strong>Links to other sites</strong>{' '}
            <span className="muted">on {counted(groups.length, 'server')}, which open online</span>
          </span>
          <span className="badge">{formatCount(groups.reduce((sum, { count }) => sum + count, 0))}</span>
        </button>
      </div>
      {isOpen && <Groups groups={groups} buttonsFor={buttonsFor} total={groups.length} />}
    </div>
  );
}

/** `leftOutHeading` stands before the groups that do the copy no harm. */
export function GroupList({
  groups,
  buttonsFor,
  leftOutHeading,
  unfolds = false,
}: ListProps & { leftOutHeading?: ReactNode; unfolds?: boolean }) {
  const outside = groups.filter(({ isOutside }) => isOutside);
  const notable = groups.filter(({ tone }) => tone !== 'neutral');
  const leftOut = groups.filter(({ tone, isOutside }) => tone === 'neutral' && !isOutside);
  return (
    <div className="scroller">
      <Groups groups={notable} buttonsFor={buttonsFor} total={groups.length} />
      {notable.length < groups.length && leftOutHeading}
      <Groups groups={leftOut} buttonsFor={buttonsFor} total={groups.length} />
      {outside.length > 0 && <OutsideLinks groups={outside} buttonsFor={buttonsFor} startsOpen={unfolds} />}
    </div>
  );
}
