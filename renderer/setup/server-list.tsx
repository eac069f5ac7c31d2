import { useState } from 'react';
import { ListBox } from '../widgets/list-box';
import { editServer, serversOf, useDraft } from './setup-state';

export function ServerList() {
  const servers = useDraft(serversOf);
  const [selected, select] = useState<number>();
  const hasSelection = selected !== undefined && selected < servers.length;
  const remove = () => useDraft.setState({ servers: servers.filter((_, index) => index !== selected) });
  return (
    <div className="server-list">
      {servers.length === 0 ? (
        <p className="servers empty muted">
          No servers yet. Add one for a site that asks for a password, a header or a sign-in form.
        </p>
      ) : (
        <ListBox
          label="Servers"
          className="servers"
          items={servers}
          keyOf={(_, index) => index}
          selected={selected}
          onSelect={select}
          onOpen={editServer}
        >
          {({ baseUrl, user }) => (
            <>
              <span className="grow one-line" title={baseUrl}>
                {baseUrl}
              </span>
              <span className="one-line muted">{user}</span>
            </>
          )}
        </ListBox>
      )}
      <div className="buttons">
        <button type="button" onClick={() => editServer(servers.length)}>
          New…
        </button>
        <button type="button" disabled={!hasSelection} onClick={() => editServer(selected)}>
          Change…
        </button>
        <button type="button" disabled={!hasSelection} onClick={remove}>
          Delete
        </button>
      </div>
    </div>
  );
}
