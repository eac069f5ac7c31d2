import './import.css';
import { Fragment } from 'react';
import { useMainState } from '../app/main-state';
import { attempt, closeDialog } from '../app/view-state';
import { Dialog } from '../widgets/dialog';
import { startImport, useImport } from './import-state';

/** What a w3mir configuration would copy and where, before anything is fetched. */
export function ImportDialog() {
  const plan = useImport((state) => state.plan);
  const isIdle = useMainState((state) => state.phase === 'idle');
  if (!plan) return null;
  const { fileName, urls, folder, followsLinks, scopes, settings, notes } = plan;
  return (
    <Dialog title={`Import ${fileName}`} className="import" onClose={closeDialog}>
      <div className="dialog-body selectable" role="region" aria-label="What it copies" tabIndex={0}>
        <dl>
          <dt>Starts at</dt>
          <dd>{urls.join('\n')}</dd>
          <dt>Saves into</dt>
          <dd>{folder}</dd>
          <dt>Follows links</dt>
          <dd>{followsLinks ? 'Within these scopes, and takes nothing from outside' : 'No, and takes no images'}</dd>
        </dl>
        {scopes.length > 0 && (
          <table>
            <thead>
              <tr>
                <th scope="col">At and below</th>
                <th scope="col">Goes into</th>
              </tr>
            </thead>
            <tbody>
              {scopes.map((scope, index) => (
                <tr key={index}>
                  <td>{scope.url}</td>
                  <td>{scope.folder || <span className="muted">the folder itself</span>}</td>
                </tr>
              ))}
            </tbody>
          </table>
        )}
        {settings.length > 0 && (
          <dl>
            {settings.map(({ label, value }) => (
              <Fragment key={label}>
                <dt>{label}</dt>
                <dd>{value}</dd>
              </Fragment>
            ))}
          </dl>
        )}
        {notes.map((note) => (
          <p key={note} className="muted small">
            {note}
          </p>
        ))}
      </div>
      <footer>
        <button type="button" onClick={closeDialog}>
          Cancel
        </button>
        <button type="button" className="primary" onClick={() => attempt(() => startImport(plan))}>
          {isIdle ? 'Start' : 'Add to queue'}
        </button>
      </footer>
    </Dialog>
  );
}
