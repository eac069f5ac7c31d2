import { ChevronRight } from 'lucide-react';
import { useState } from 'react';
import type { ListedChange } from '../../shared/changes';
import { sizesText } from '../../shared/diff-text';
import type { SiteRef } from '../../shared/library';
import { printable } from '../../shared/text';
import { counted, formatCount } from '../app/figures';
import { DiffView, FetchedDiff } from './diff-view';
import { PageVersions } from './page-versions';

function pathOf(url: string): string {
  const { pathname, search } = new URL(url);
  try {
    return decodeURI(pathname + search);
  } catch {
    return pathname + search;
  }
}

function amountOf({ facts, isText, change }: ListedChange): string {
  if (!facts) return '';
  const { extent, wordsAdded, wordsRemoved } = facts;
  if (!isText || extent === 'bytes') return sizesText(facts);
  if (extent === 'references') return 'links or pictures';
  if (change !== 'changed' || wordsAdded + wordsRemoved === 0) return '';
  if (wordsAdded === 0) return `−${counted(wordsRemoved, 'word')}`;
  return wordsRemoved === 0
    ? `+${counted(wordsAdded, 'word')}`
    : `+${formatCount(wordsAdded)} −${formatCount(wordsRemoved)} words`;
}

/** One page or file, which opens to its difference and its versions. */
export function ChangeRow({ site, run, change: listed }: { site: SiteRef; run: number; change: ListedChange }) {
  const { url, title, change, diff, isText } = listed;
  const [isOpen, setOpen] = useState(diff !== undefined);
  const [hasVersions, setVersions] = useState(!isText);
  return (
    <li className="change">
      <div className="row">
        <button
          type="button"
          className="disclosure"
          title={url}
          aria-expanded={isOpen}
          onClick={() => setOpen(!isOpen)}
        >
          <ChevronRight />
          <strong className="one-line">
            <bdi>{printable(title || pathOf(url))}</bdi>
          </strong>
          {change !== 'changed' && <span className="badge">{change === 'new' ? 'New' : 'Removed'}</span>}
          <span className="one-line grow muted small">{title && printable(pathOf(url))}</span>
          <span className="muted small">{amountOf(listed)}</span>
        </button>
      </div>
      {isOpen && (
        <div className="details">
          {isText && (diff ? <DiffView diff={diff} /> : <FetchedDiff {...{ site, url, run }} />)}
          {isText && (
            <button
              type="button"
              className="link small"
              aria-expanded={hasVersions}
              onClick={() => setVersions(!hasVersions)}
            >
              Earlier versions
            </button>
          )}
          {hasVersions && <PageVersions {...{ site, url, isText }} />}
        </div>
      )}
    </li>
  );
}
