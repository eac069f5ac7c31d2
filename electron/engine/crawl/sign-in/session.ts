// Who the run is to the site: cookies loaded and a form sent before it, and cookies saved after it.
import { EXIT, UserError, messageOf } from '../../../../shared/errors';
import type { SessionKeeper } from '../../../../shared/site-session';
import { parseWebUrl } from '../../url-facts';
import type { Run } from '../run';
import { useSessions } from './stored-sessions';

/** Returns what closes the session. That returns a sentence if the cookies could not be saved. */
export async function openSession(
  run: Run,
  starts: URL[],
  keeper: SessionKeeper | undefined,
): Promise<() => Promise<string | undefined>> {
  const { client, reporter } = run;
  const { loadCookies, checkCertificate } = run.options;
  if (!checkCertificate)
    reporter.log('warning', 'Certificates are not being checked, so a server may not be who it claims to be.');
  const warning = loadCookies && (await (await client.cookies()).load(loadCookies));
  const store = keeper && client.sessions.length > 0 ? await useSessions(run, keeper) : undefined;
  if (warning && !store) reporter.notes.add(warning);
  await sendForm(run, starts);
  return () => {
    store?.();
    return saveCookies(run);
  };
}

async function sendForm({ options, client, guard, reporter, signal }: Run, starts: URL[]): Promise<void> {
  const { loginUrl, loginFields } = options;
  if (!loginUrl) return;
  const url = parseWebUrl(loginUrl, starts[0]?.href);
  if (!url) throw new UserError('--login-url takes a web address, or a path on the site.', EXIT.usage);
  if (loginFields.length === 0)
    throw new UserError('--login-url needs the fields to fill in; give them with --login-field.', EXIT.usage);
  try {
    const { formLogin } = await import('../../net/form-login');
    await formLogin(client, url, loginFields, (to) => guard.isInArea(to), signal);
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
