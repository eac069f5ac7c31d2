// Who the run is to the site: cookies loaded and a form sent before it, and cookies saved after it.
import { messageOf } from '../../../../shared/errors';
import type { SessionKeeper } from '../../../../shared/site-session';
import type { SignInForm } from '../../net/auth/site-access';
import type { Run } from '../run';
import { useSessions } from './stored-sessions';

/** Returns what closes the session. That returns a sentence if the cookies could not be saved. */
export async function openSession(
  run: Run,
  keeper: SessionKeeper | undefined,
): Promise<() => Promise<string | undefined>> {
  const { client, reporter } = run;
  const { loadCookies, checkCertificate } = run.options;
  if (!checkCertificate)
    reporter.log('warning', 'Certificates are not being checked, so a server may not be who it claims to be.');
  const warning = loadCookies && (await (await client.cookies()).load(loadCookies));
  const store = keeper && client.sessions.length > 0 ? await useSessions(run, keeper) : undefined;
  if (warning && !store) reporter.notes.add(warning);
  for (const form of client.forms) await sendForm(run, form);
  return () => {
    store?.();
    return saveCookies(run);
  };
}

async function sendForm({ client, guard, reporter, signal }: Run, { url, fields }: SignInForm): Promise<void> {
  try {
    const { formLogin } = await import('../../net/auth/form-login');
    await formLogin(client, url, fields, (to) => guard.isInArea(to), signal);
    reporter.log('normal', `Signed in at ${url.href}`);
  } catch (error) {
    reporter.flush();
    if (!signal.aborted) throw error;
  }
}

async function saveCookies({ options, client }: Run): Promise<string | undefined> {
  try {
    if (options.saveCookies) (await client.cookies()).save(options.saveCookies);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}
