import { useState } from 'react';
import { messageOf } from '../../shared/errors';
import { EXPORT_KINDS, exportSentence, type ExportKind, type ExportResult } from '../../shared/export-result';
import { siteName } from '../../shared/library';
import { request } from '../app/bridge';
import { showView } from '../app/view-state';
import { Dialog } from '../widgets/dialog';
import { Fault } from '../widgets/fault';
import { refOf, type SiteDialogProps } from './site-actions';

const KINDS: Record<ExportKind, [label: string, note: string]> = {
  zip: ['One ZIP archive', 'To hand on. Once unpacked, it opens in any browser.'],
  'default-template': ['A plain, readable site', "Each page's content, in Sitesip's own template."],
  templates: ['A site in your own look', 'Choose a folder of Liquid templates, then where it goes.'],
  warc: ['A web archive (WARC)', 'Fetches the site again, and records what the server sends.'],
};

export function ExportDialog({ site, onClose }: SiteDialogProps) {
  const [kind, setKind] = useState<ExportKind>('zip');
  const [{ isBusy, result, fault }, setStatus] = useState<{ isBusy?: true; result?: ExportResult; fault?: string }>({});
  function start() {
    setStatus({ isBusy: true });
    request('export:start', { site: refOf(site), kind }).then(
      (answer) => (answer === 'queued' ? showView('activity') : setStatus({ result: answer ?? undefined })),
      (error: unknown) => setStatus({ fault: messageOf(error) }),
    );
  }
  function close() {
    void request('export:stop');
    onClose();
  }
  return (
    <Dialog title={`Export ${siteName(site.starts)}`} className="export" onClose={close}>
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
        {isBusy && <progress aria-label="Exporting" />}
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
        <button type="button" className="primary" disabled={isBusy} onClick={start}>
          Choose where…
        </button>
      </footer>
    </Dialog>
  );
}
