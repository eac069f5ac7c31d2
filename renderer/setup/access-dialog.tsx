import { useId, useState, type SyntheticEvent } from 'react';
import { messageOf } from '../../shared/errors';
import type { Payload } from '../../shared/ipc';
import { describeSecrets } from '../../shared/loose-access';
import type { AccessQuestion } from '../../shared/window-state';
import { request } from '../app/bridge';
import { useMainState } from '../app/main-state';
import { Dialog } from '../widgets/dialog';
import { Fault } from '../widgets/fault';

/** Asked before a password or header that belongs to no site goes to a new server. */
export function AccessDialog({ server, origin, secrets, isStored }: AccessQuestion) {
  const sites = useMainState((state) => state.library?.sites);
  const [tieTo, setTieTo] = useState('');
  const [fault, setFault] = useState<string>();
  const id = useId();
  const origins = new Set([
    origin,
    ...(sites ?? []).flatMap(({ starts }) => starts.slice(0, 1).map((url) => new URL(url).origin)),
  ]);
  const answer = (payload: Payload<'access:answer'>) =>
    void request('access:answer', payload).catch((error: unknown) => setFault(messageOf(error)));

  function tie(event: SyntheticEvent) {
    event.preventDefault();
    if (tieTo.trim() === '') setFault('Type or choose the address of the site.');
    else answer({ tieTo });
  }

  return (
    <Dialog title={`Send your login to ${server}?`} className="question" onClose={() => answer('cancel')}>
      <form onSubmit={tie}>
        <div className="dialog-body">
          <p className="selectable">
            {isStored ? 'Setup holds' : 'The command line gave'} {describeSecrets(secrets)} for no site in particular.{' '}
            <strong>{server}</strong> is not in your library, and would get that too.
          </p>
          {isStored && (
            <div className="field">
              <label htmlFor={id}>The site that it belongs to</label>
              <div className="row">
                <input
                  id={id}
                  list={`${id}-sites`}
                  aria-describedby={`${id}-note`}
                  value={tieTo}
                  onChange={({ target }) => setTieTo(target.value)}
                />
                <button type="submit">Tie it to that site</button>
              </div>
              <datalist id={`${id}-sites`}>
                {[...origins].map((each) => (
                  <option key={each} value={each} />
                ))}
              </datalist>
              <p id={`${id}-note`} className="note">
                From then on it goes to that site alone, from the command line too.
              </p>
            </div>
          )}
          <Fault text={fault} />
        </div>
        <footer>
          <button type="button" onClick={() => answer('cancel')}>
            Cancel
          </button>
          <button type="button" onClick={() => answer('send')}>
            Send it
          </button>
          <button type="button" className="primary" onClick={() => answer('withhold')}>
            Go on without it
          </button>
        </footer>
      </form>
    </Dialog>
  );
}
