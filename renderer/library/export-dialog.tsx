import './export-dialog.css';
import { useEffect, useState } from 'react';
import { messageOf } from '../../shared/errors';
import {
  EXPORT_KINDS,
  exportSentence,
  progressText,
  takesPart,
  type ExportKind,
  type ExportProgress,
  type ExportResult,
} from '../../shared/export-result';
import { siteName } from '../../shared/library';
import { request } from '../app/bridge';
import { showView } from '../app/view-state';
import { Dialog } from '../widgets/dialog';
import { Fault } from '../widgets/fault';
import { isForFiles, refOf, type SiteDialogProps } from './site-actions';

const KINDS: Record<ExportKind, [label: string, note: string]> = {
  zip: ['One ZIP archive', 'Once unpacked, it opens in any browser.'],
  epub: ['A book (EPUB)', 'For a phone or an e-reader.'],
  html: ['One HTML file for a page', 'With its pictures, styles and fonts inside.'],
  markdown: ['A folder of Markdown', 'For a notebook: a file for each page.'],
  'markdown-file': ['One Markdown file', 'All the text in one, to search or hand on.'],
  wacz: ['An archive to replay (WACZ)', 'The original bytes, for ReplayWeb.page.'],
  files: ['The linked files in one folder', 'PDFs and other downloads, without the pages.'],
  'default-template': ['A plain, readable site', "Each page's content, in Sitesip's own template."],
  templates: ['A site in your own look', 'From a folder of your Liquid templates.'],
  warc: ['A web archive (WARC)', 'Fetches the site again, and records it.'],
};
const SCOPES = { site: 'The whole site', section: 'A section', page: 'One page' };
const ASK_EVERY_MS = 250;

type Scope = keyof typeof SCOPES;

function Progress() {
  const [progress, setProgress] = useState<ExportProgress | null>(null);
  useEffect(() => {
    const timer = setInterval(() => void request('export:progress').then(setProgress), ASK_EVERY_MS);
    return () => clearInterval(timer);
  }, []);
  return (
    <div className="row">
      <progress aria-label="Exporting" value={progress?.done} max={progress?.total} />
      {progress && <span className="muted small">{progressText(progress)}</span>}
    </div>
  );
}

export function ExportDialog({ site, onClose }: SiteDialogProps) {
  const [kind, setKind] = useState<ExportKind>(isForFiles(site) ? 'files' : 'zip');
  const [chosenScope, setScope] = useState<Scope>();
  const [address, setAddress] = useState(site.starts[0] ?? '');
  const [{ isBusy, result, fault }, setStatus] = useState<{ isBusy?: true; result?: ExportResult; fault?: string }>({});
  const scope = takesPart(kind) ? (chosenScope ?? (kind === 'html' ? 'page' : 'site')) : 'site';
  function start() {
    setStatus({ isBusy: true });
    request('export:start', { site: refOf(site), kind, ...(scope !== 'site' && { [scope]: address.trim() }) }).then(
      (answer) => (answer === 'queued' ? showView('activity') : setStatus({ result: answer ?? undefined })),
      (error: unknown) => setStatus({ fault: messageOf(error) }),
    );
  }
  function close() {
    void request('export:stop');
    onClose();
  }
  return (
    <Dialog title={`Export ${siteName(site.starts)}`} className="exporting" onClose={close}>
      <div className="dialog-body">
        <div role="radiogroup" aria-label="Export as">
          {EXPORT_KINDS.map((each) => (
            <label key={each}>
              <input
                type="radio"
                name="kind"
                checked={each === kind}
                disabled={isBusy}
                onChange={() => setKind(each)}
              />
              {KINDS[each][0]}
              <span className="muted small">{KINDS[each][1]}</span>
            </label>
          ))}
        </div>
        <div className="row">
          <span aria-hidden>Export</span>
          <select
            className="fitted"
            aria-label="What to export"
            value={scope}
            disabled={isBusy ?? !takesPart(kind)}
            onChange={({ target }) => setScope(target.value as Scope)}
          >
            {Object.entries(SCOPES).map(([value, label]) => (
              <option key={value} value={value}>
                {label}
              </option>
            ))}
          </select>
          {scope !== 'site' && (
            <input
              type="text"
              aria-label={`Address of the ${scope}`}
              placeholder="Its address on the site"
              spellCheck={false}
              value={address}
              disabled={isBusy}
              onChange={({ target }) => setAddress(target.value)}
            />
          )}
        </div>
        {isBusy && <Progress />}
        {result && (
          <p role="status" className="selectable">
            {[exportSentence(result), ...result.warnings].join(' ')}{' '}
            <button type="button" className="link" onClick={() => void request('export:show')}>
              Show in folder
            </button>
          </p>
        )}
        <Fault text={fault} />
      </div>
      <footer>
        <button type="button" onClick={close}>
          {isBusy ? 'Stop' : 'Close'}
        </button>
        <button
          type="button"
          className="primary"
          disabled={isBusy ?? (scope !== 'site' && !address.trim())}
          onClick={start}
        >
          Choose where…
        </button>
      </footer>
    </Dialog>
  );
}
