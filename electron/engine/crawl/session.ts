// Who the run is to the site: cookies loaded and a form sent before it, and cookies saved after it.
import { EXIT, UserError, messageOf } from '../../../shared/errors';
import { parseWebUrl } from '../url-facts';
import type { Run } from './run';

export async function openSession({ options, client, reporter, signal }: Run, starts: URL[]): Promise<void> {
  const { loadCookies, loginUrl, loginFields, checkCertificate } = options;
  if (!checkCertificate)
    reporter.log('warning', 'Certificates are not being checked, so a server may not be who it claims to be.');
  const warning = loadCookies && (await (await client.cookies()).load(loadCookies));
  if (warning) reporter.notes.add(warning);
  if (!loginUrl) return;
  const url = parseWebUrl(loginUrl, starts[0]?.href);
  if (!url) throw new UserError('--login-url takes a web address, or a path on the site.', EXIT.usage);
  if (loginFields.length === 0)
    throw new UserError('--login-url needs the fields to fill in; give them with --login-field.', EXIT.usage);
  try {
    await (await import('../net/form-login')).formLogin(client, url, loginFields, signal);
    reporter.log('normal', `Signed in at ${url.href}`);
  } catch (error) {
    reporter.flush();
    if (!signal.aborted) throw error;
  }
}

/** Returns a sentence if the cookies could not be saved. */
export async function closeSession({ options, client }: Run): Promise<string | undefined> {
  try {
    if (options.saveCookies) (await client.cookies()).save(options.saveCookies);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}
