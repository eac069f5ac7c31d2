import { useState } from 'react';
import { messageOf } from '../../shared/errors';
import { siteName } from '../../shared/library';
import { request } from '../app/bridge';
import { Dialog } from '../widgets/dialog';
import { Fault } from '../widgets/fault';
import { refOf, type SiteDialogProps } from './site-actions';

export function RemoveDialog({ site, onClose }: SiteDialogProps) {
  const [withFiles, setWithFiles] = useState(false);
  const [status, setStatus] = useState<{ isBusy?: true; fault?: string }>({});
  function remove() {
    setStatus({ isBusy: true });
    request('site:remove', { site: refOf(site), withFiles }).then(onClose, (error: unknown) =>
      setStatus({ fault: messageOf(error) }),
    );
  }
  return (
    <Dialog title="Remove from the library?" className="question" onClose={onClose}>
      <div className="dialog-body">
        <p className="selectable">
          <strong>{siteName(site.starts)}</strong> will no longer be listed, updated or searched.
        </p>
        <label className="checkbox">
          <input type="checkbox" checked={withFiles} onChange={() => setWithFiles(!withFiles)} />
          Also delete its files
        </label>
        <p className="muted small selectable">
          {withFiles
            ? 'This cannot be undone. Files that you changed, and files that another site uses, stay.'
            : `Its files stay in ${site.folder}.`}
        </p>
        <Fault text={status.fault} />
      </div>
      <footer>
        <button type="button" onClick={onClose}>
          Cancel
        </button>
        <button
          type="button"
          className={withFiles ? 'primary danger' : 'primary'}
          disabled={status.isBusy}
          onClick={remove}
        >
          {withFiles ? 'Remove and delete' : 'Remove'}
        </button>
      </footer>
    </Dialog>
  );
}
