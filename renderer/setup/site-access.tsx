// Heads the Access tab, in place of the options that the window keeps for one site each.
import { SITE_ACCESS, describeSecrets } from '../../shared/loose-access';
import { LOOSE, type ServerEntry } from '../../shared/window-state';
import { editServer, serversOf, setText, textOf, useDraft } from './setup-state';

export function dropLooseAccess(): void {
  for (const name of SITE_ACCESS) setText(name, '');
}

function addServer(seed?: ServerEntry): void {
  useDraft.setState({ tab: 'Server list', words: '' });
  editServer(serversOf(useDraft.getState()).length, seed);
}

function tie(): void {
  const { options, storedSecrets } = useDraft.getState().stored;
  const kept = (name: 'password' | 'headers' | 'loginFields') =>
    storedSecrets.includes(name) && { [name]: { storedFor: LOOSE } };
  addServer({
    ...{ baseUrl: '', user: options.user, password: '', loginUrl: options.loginUrl },
    ...kept('password'),
    ...kept('headers'),
    ...kept('loginFields'),
  });
}

export function SiteAccess() {
  const loose = useDraft((draft) => {
    const secrets = describeSecrets(draft.stored.storedSecrets.filter((name) => draft.texts[name] === undefined));
    return secrets || (textOf(draft, 'user') && 'a user name') || (textOf(draft, 'loginUrl') && 'a sign-in page');
  });
  return (
    <div role="group" aria-label="Logins and headers" className="field site-access">
      <div className="row">
        <p className="grow">A password, extra headers and sign-in fields each belong to one site.</p>
        <button type="button" onClick={() => addServer()}>
          Add for a site…
        </button>
      </div>
      <p className="muted small">They are kept in the server list. If you can, use an account that may only read.</p>
      {loose && (
        <div className="row">
          <p className="grow overridden">Setup holds {loose} for no site in particular, which any site may get.</p>
          <button type="button" onClick={tie}>
            Tie to a site…
          </button>
          <button type="button" onClick={dropLooseAccess}>
            Remove
          </button>
        </div>
      )}
    </div>
  );
}
