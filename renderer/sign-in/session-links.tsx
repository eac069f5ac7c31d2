// The main window's ways to sign in to a site, and to forget that.
import { KeyRound, UserCheck, UserX } from 'lucide-react';
import { parseAddress } from '../../shared/address';
import { splitTyped } from '../../shared/addresses-in-text';
import type { SiteFacts, SiteRef } from '../../shared/library';
import { sessionKey } from '../../shared/site-session';
import { useAddresses } from '../address/address-state';
import { ActionButton } from '../app/action-button';
import { request } from '../app/bridge';
import { useMainState } from '../app/main-state';
import { attempt } from '../app/view-state';
import { refOf } from '../library/site-actions';

export const signIn = (address: string, site: SiteRef | null): void =>
  attempt(() => request('session:sign-in', { address, site: site ? refOf(site) : undefined }));

function serverIn(address = ''): string | undefined {
  try {
    return sessionKey(parseAddress(address));
  } catch {
    // It is still being typed.
    return undefined;
  }
}

/** The address's server, if the user is signed in there. */
export function useSignedIn(address: string | undefined): string | undefined {
  const server = serverIn(address);
  return useMainState(({ signedIn }) => signedIn.find((each) => each === server));
}

function SignedIn({ server }: { server: string }) {
  const hasEnded = useMainState(
    ({ summary, hasSignedInAgain }) => !hasSignedInAgain && serverIn(summary?.signInAt) === server,
  );
  return (
    <span className="row signed-in">
      <span className={`badge row ${hasEnded ? 'ended' : ''}`}>
        {hasEnded ? <UserX /> : <UserCheck />}
        {hasEnded ? 'Session ended' : 'Signed in'}
      </span>
      <button
        type="button"
        className="link"
        title={`Forget the session for ${server}`}
        onClick={() => attempt(() => request('session:forget', server))}
      >
        Forget
      </button>
    </span>
  );
}

/** For the address in the field. */
export function AddressSession() {
  const server = useSignedIn(useAddresses(({ typed, list }) => splitTyped(typed)[0] ?? list[0]));
  return server ? <SignedIn server={server} /> : <ActionButton action="signIn" icon={KeyRound} className="link" />;
}

export function SiteSession({ site }: { site: SiteFacts }) {
  const server = useSignedIn(site.starts[0]);
  return server && <SignedIn server={server} />;
}
