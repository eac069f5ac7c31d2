import { useState } from 'react';
import { messageOf } from '../../shared/errors';
import type { PageVersion } from '../../shared/history';
import type { SiteRef } from '../../shared/library';
import { formatBytes } from '../../shared/text';
import { request } from '../app/bridge';
import { formatDate } from '../app/figures';
import { useAnswer } from '../app/use-answer';
import { Fault } from '../widgets/fault';
import { FetchedDiff } from './diff-view';

interface Props {
  site: SiteRef;
  url: string;
  isText: boolean;
}

function Version({ site, url, isText, version, isOldest }: Props & { version: PageVersion; isOldest: boolean }) {
  const { run, startedMs, file, bytes, isCurrent, isKept } = version;
  const [isCompared, setCompared] = useState(false);
  const [fault, setFault] = useState<string>();
  const open = () =>
    void request('past:open', { site, url, run }).then(
      () => setFault(undefined),
      (error: unknown) => setFault(messageOf(error)),
    );
  const isThere = file !== null && isKept;
  return (
    <li>
      <div className="row small">
        <span>{formatDate(startedMs)}</span>
        <span className="muted">{file === null ? 'removed' : isKept ? formatBytes(bytes) : 'no longer kept'}</span>
        {isCurrent && file !== null && <span className="badge">In the copy now</span>}
        <span className="grow" />
        {isThere && isText && !isOldest && (
          <button type="button" className="link" aria-expanded={isCompared} onClick={() => setCompared(!isCompared)}>
            {isCompared ? 'Hide' : 'Show'} its changes
          </button>
        )}
        {isThere && (
          <button type="button" className="link" onClick={open}>
            Open this version
          </button>
        )}
      </div>
      <Fault text={fault} />
      {isCompared && <FetchedDiff {...{ site, url, run }} />}
    </li>
  );
}

/** Each content that a page has had, the newest first. */
export function PageVersions(props: Props) {
  const { value: versions, fault } = useAnswer('past:versions', { site: props.site, url: props.url });
  if (fault) return <Fault text={fault} />;
  if (!versions) return <p className="muted small">Reading the records…</p>;
  return (
    <ul role="list" aria-label="Versions" className="versions">
      {versions.map((version) => (
        <Version key={version.run} {...props} version={version} isOldest={version === versions.at(-1)} />
      ))}
    </ul>
  );
}
