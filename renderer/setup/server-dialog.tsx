import { useId, useState, type SyntheticEvent } from 'react';
import { parseAddress, publicAddress } from '../../shared/address';
import { UserError, messageOf } from '../../shared/errors';
import { OPTIONS, parseOption } from '../../shared/options/schema';
import type { Kept, ServerEntry } from '../../shared/window-state';
import { Dialog } from '../widgets/dialog';
import { editServer, serversOf, useDraft } from './setup-state';
import { dropLooseAccess } from './site-access';

const NEW: ServerEntry = { baseUrl: '', user: '', password: '' };
const close = () => editServer(undefined);

function checkedBaseUrl(typed: string, others: ServerEntry[]): string {
  if (typed.trim() === '') throw new UserError('Type the address at and below which this applies.');
  const url = parseAddress(typed);
  if (url.username || url.password) throw new UserError('Put the user and the password in their own fields.');
  const baseUrl = publicAddress(url);
  if (others.some((other) => other.baseUrl === baseUrl)) throw new UserError(`${baseUrl} is in the list already.`);
  return baseUrl;
}

type LinesName = 'headers' | 'loginFields';

/** While they are edited, lines are as typed, blank ones too. */
const checkedLines = (name: LinesName, lines: string[] | Kept = []) =>
  Array.isArray(lines) ? parseOption(name, lines.join('\n'), `"${OPTIONS[name].label}"`) : lines;

function checkedSignIn({ headers, loginUrl = '', loginFields }: ServerEntry): Partial<ServerEntry> {
  const fields = checkedLines('loginFields', loginFields);
  if ((Array.isArray(fields) && fields.length === 0) !== (loginUrl.trim() === ''))
    throw new UserError('To sign in by a form, give both its page and its fields.');
  return { headers: checkedLines('headers', headers), loginUrl: loginUrl.trim(), loginFields: fields };
}

interface LinesProps {
  name: LinesName;
  example: string;
  entry: ServerEntry;
  change: (part: Partial<ServerEntry>) => void;
}

function SecretLines({ name, example, entry, change }: LinesProps) {
  const id = useId();
  const lines = entry[name] ?? [];
  const isKept = !Array.isArray(lines);
  return (
    <div className="field">
      <label htmlFor={id}>{OPTIONS[name].label}</label>
      <div className="row">
        <textarea
          id={id}
          rows={2}
          value={isKept ? '' : lines.join('\n')}
          placeholder={isKept ? 'Stored; type to replace' : `One a line, such as ${example}`}
          onChange={({ target }) => change({ [name]: target.value.split('\n') })}
        />
        {isKept && (
          <button type="button" aria-describedby={id} onClick={() => change({ [name]: [] })}>
            Remove
          </button>
        )}
      </div>
    </div>
  );
}

function ServerForm({ index }: { index: number }) {
  const servers = useDraft(serversOf);
  const tied = useDraft((draft) => draft.tiedServer);
  const [entry, setEntry] = useState(servers[index] ?? tied ?? NEW);
  const [signInFault, setSignInFault] = useState<string>();
  const [fault, setFault] = useState<string>();
  const id = useId();
  const { baseUrl, user, password } = entry;

  function change(part: Partial<ServerEntry>) {
    setEntry({ ...entry, ...part });
    setSignInFault(undefined);
  }

  function onSubmit(event: SyntheticEvent) {
    event.preventDefault();
    let showFault = setFault;
    try {
      const checked = { ...entry, baseUrl: checkedBaseUrl(baseUrl, servers.toSpliced(index, 1)) };
      showFault = setSignInFault;
      useDraft.setState({ servers: servers.toSpliced(index, 1, { ...checked, ...checkedSignIn(entry) }) });
      if (tied) dropLooseAccess();
      close();
    } catch (error) {
      showFault(messageOf(error));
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
          <div className="pair">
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
          <SecretLines name="headers" example="X-Token: abc" entry={entry} change={change} />
          <label className="field">
            Sign-in page
            <input
              value={entry.loginUrl ?? ''}
              placeholder="For a site that asks with a form, such as /login"
              onChange={({ target }) => change({ loginUrl: target.value })}
            />
          </label>
          <SecretLines name="loginFields" example="user=me" entry={entry} change={change} />
        </div>
        <footer>
          {signInFault && (
            <p role="alert" className="grow fault small">
              {signInFault}
            </p>
          )}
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
