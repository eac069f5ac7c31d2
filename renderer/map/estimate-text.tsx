import './map.css';
import type { Estimate } from '../../shared/site-map';
import { formatBytes } from '../../shared/text';
import { counted, formatCount, formatTimeLeft } from '../app/figures';

function groundsOf({ basis, seen, linked, listed, linkedAndListed, unreadSitemaps }: Estimate): string {
  const sample = `Size and time are scaled up from ${counted(seen, 'page')}.`;
  const coverage = `${formatCount(linkedAndListed)} of the ${formatCount(linked)} that links led to`;
  if (basis === 'count') return 'Sure of the pages: each was looked at. What scripts load comes on top.';
  if (basis === 'links') return `Unsure: no sitemap lists these pages, so there may be many more. ${sample}`;
  const lists = `the sitemap lists ${counted(listed, 'page')}, with ${coverage}`;
  if (basis === 'sitemap') return `Fairly sure: ${lists}. ${sample}`;
  const unread = unreadSitemaps > 0 ? `, and ${counted(unreadSitemaps, 'more part')} of it went unread` : '';
  return `A rough guess: ${lists}${unread}. ${sample}`;
}

export function EstimateText({ estimate }: { estimate: Estimate }) {
  const { basis, pages, bytes, timeMs } = estimate;
  const lead = basis === 'count' ? '' : basis === 'links' ? 'Found so far: ' : 'About ';
  const about = basis === 'count' ? 'about ' : '';
  return (
    <div className="grow" role="status" aria-label="Estimate">
      <p>
        <strong>
          {lead}
          {counted(pages, 'page')}, {about}
          {formatBytes(bytes)} and {formatTimeLeft(Math.max(1, timeMs))}
        </strong>
      </p>
      <p className="muted small">{groundsOf(estimate)}</p>
    </div>
  );
}
