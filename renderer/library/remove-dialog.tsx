import { useState } from 'react';
import { messageOf } from '../../shared/errors';
import { siteName } from '../../shared/library';
import { formatBytes } from '../../shared/text';
import { request } from '../app/bridge';
import { useMainState } from '../app/main-state';
import { useAnswer } from '../app/use-answer';
import { Dialog } from '../widgets/dialog';
import { Fault } from '../widgets/fault';
import { refOf, type SiteDialogProps } from './site-actions';

export function RemoveDialog({ site, onClose }: SiteDialogProps) {
  const [withFiles, setWithFiles] = useState(false);
  const [withVersions, setWithVersions] = useState(false);
  const { value: keptBytes = 0 } = useAnswer('past:size', refOf(site));
  // The sites of a folder keep their versions together.
  const isShared = useMainState(({ library }) =>
    library?.sites.some(({ folder, id }) => folder === site.folder && id !== site.id),
  );
  const isDeleting = withFiles || withVersions;
  const [status, setStatus] = useState<{ isBusy?: true; fault?: string }>({});
  function remove() {
    setStatus({ isBusy: true });
    request('site:remove', { site: refOf(site), withFiles, withVersions }).then(onClose, (error: unknown) =>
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
        {keptBytes > 0 && (
          <label className="checkbox">
            <input type="checkbox" checked={withVersions} onChange={() => setWithVersions(!withVersions)} />
            Also delete its earlier versions ({isShared && 'up to '}
            {formatBytes(keptBytes)})
          </label>
        )}
        <Fault text={status.fault} />
      </div>
      <footer>
        <button type="button" onClick={onClose}>
          Cancel
        </button>
        <button
          type="button"
          className={isDeleting ? 'primary danger' : 'primary'}
          disabled={status.isBusy}
          onClick={remove}
        >
          {isDeleting ? 'Remove and delete' : 'Remove'}
        </button>
      </footer>
    </Dialog>
  );
}
