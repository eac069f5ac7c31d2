import { useState } from 'react';
import type { BarState } from '../../shared/sign-in-bar';
import { send } from './bar-state';

/** For HTTP's own login. The server's "realm" is not shown, since it could claim to be anyone. */
export function LoginPrompt({ asker, isRepeated }: NonNullable<BarState['prompt']>) {
  const [user, setUser] = useState('');
  const [password, setPassword] = useState('');
  return (
    <form
      className="strip"
      aria-label="Login"
      onSubmit={(event) => {
        event.preventDefault();
        send({ login: { user, password } });
      }}
    >
      <p role="alert" className="selectable">
        <strong>{asker}</strong>{' '}
        {isRepeated ? 'did not accept that user and password.' : 'asks for a user and password.'}
      </p>
      <div className="row">
        <label className="row grow">
          User
          <input autoFocus value={user} onChange={({ target }) => setUser(target.value)} />
        </label>
        <label className="row grow">
          Password
          <input type="password" value={password} onChange={({ target }) => setPassword(target.value)} />
        </label>
        <button type="button" onClick={() => send({ login: null })}>
          Not now
        </button>
        <button type="submit">Sign in</button>
      </div>
    </form>
  );
}
