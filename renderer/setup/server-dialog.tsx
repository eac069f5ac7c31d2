import { useId, useState, type SyntheticEvent } from 'react';
import { parseAddress, publicAddress } from '../../shared/address';
import { UserError, messageOf } from '../../shared/errors';
import type { ServerEntry } from '../../shared/window-state';
import { Dialog } from '../widgets/dialog';
import { editServer, serversOf, useDraft } from './setup-state';

const NEW: ServerEntry = { baseUrl: '', user: '', password: '' };
const close = () => editServer(undefined);

function checkedBaseUrl(typed: string, others: ServerEntry[]): string {
  if (typed.trim() === '') throw new UserError('Type the address at and below which the password applies.');
  const url = parseAddress(typed);
  if (url.username || url.password) throw new UserError('Put the user and the password in their own fields.');
  const baseUrl = publicAddress(url);
  if (others.some((other) => other.baseUrl === baseUrl)) throw new UserError(`${baseUrl} is in the list already.`);
  return baseUrl;
}

function ServerForm({ index }: { index: number }) {
  const servers = useDraft(serversOf);
  const [entry, setEntry] = useState(servers[index] ?? NEW);
  const [fault, setFault] = useState<string>();
  const id = useId();
  const { baseUrl, user, password } = entry;
  const change = (part: Partial<ServerEntry>) => setEntry({ ...entry, ...part });

  function onSubmit(event: SyntheticEvent) {
    event.preventDefault();
    try {
      const checked = { ...entry, baseUrl: checkedBaseUrl(baseUrl, servers.toSpliced(index, 1)) };
      useDraft.setState({ servers: servers.toSpliced(index, 1, checked) });
      close();
    } catch (error) {
      setFault(messageOf(error));
    }
  }

  return (
    <Dialog title={servers[index] ? 'Change server' : 'New server'} className="server" onClose={close}>
      <form onSubmit={onSubmit}>
        <div className="fields">
          <div className="field">
            <label htmlFor={`${id}-url`}>Base URL</label>
            <input
              id={`${id}-url`}
              aria-describedby={`${id}-note`}
              aria-invalid={fault !== undefined}
              value={baseUrl}
              onChange={({ target }) => {
                change({ baseUrl: target.value });
                setFault(undefined);
              }}
            />
            <p id={`${id}-note`} key={fault} role={fault && 'alert'} className={fault ? 'note fault' : 'note'}>
              {fault ?? 'Such as https://example.com/members/'}
            </p>
          </div>
          <label className="field">
            User
            <input value={user} onChange={({ target }) => change({ user: target.value })} />
          </label>
          <label className="field">
            Password
            <input
              type="password"
              value={typeof password === 'string' ? password : ''}
              placeholder={typeof password === 'string' ? '' : 'Stored; type to replace'}
              onChange={({ target }) => change({ password: target.value })}
            />
          </label>
        </div>
        <footer>
          <button type="button" onClick={close}>
            Cancel
          </button>
          <button type="submit" className="primary">
            OK
          </button>
        </footer>
      </form>
    </Dialog>
  );
}

/** Adds an entry to the server list, or changes one. */
export function ServerDialog() {
  const index = useDraft((draft) => draft.editedServer);
  return index === undefined ? null : <ServerForm index={index} />;
}
