// The throw-away browser profile in which a site is shown: its name, its way to the network, and what it is denied.
import { randomUUID, type X509Certificate } from 'node:crypto';
import { app, session, type Session } from 'electron';
import { UserError } from '../../../shared/errors';
import type { Options } from '../../../shared/options/schema';
import { followsSystem, proxyChooser, type Proxy } from '../../engine/net/connect/proxy';
import { systemAuthorities } from '../../engine/net/connect/system-authorities';
import { confineSession } from '../window/confinement';
import { isVouchedFor, readAuthorities } from './own-authority';

const VERDICT = { trusted: 0, chromiums: -3 };

export interface SiteBrowser {
  profile: Session;
  proxies: Proxy[];
}

/** Identity providers refuse a browser that names the program which it is built into. */
const plainUserAgent = (userAgent: string) => userAgent.replace(/ (Electron|Sitesip)\/\S+/gi, '');

function useUserAgent(profile: Session, options: Options): void {
  // A pop-up begins to load before it can be told, with the program's default.
  app.userAgentFallback = plainUserAgent(app.userAgentFallback);
  const userAgent = options.userAgent || app.userAgentFallback;
  profile.setUserAgent(userAgent);
  if (!options.userAgent) return;
  profile.webRequest.onBeforeSendHeaders(({ requestHeaders }, send) =>
    send({ requestHeaders: { ...requestHeaders, 'User-Agent': userAgent } }),
  );
}

async function useProxy(profile: Session, options: Options): Promise<Proxy[]> {
  const choose = proxyChooser(options);
  // By a name that no_proxy won't hold, since single sign-on leads to servers that aren't known yet.
  const chosen = ['http', 'https'].flatMap((scheme) => {
    const proxy = choose(new URL(`${scheme}://any.invalid/`));
    return proxy ? [{ scheme, proxy }] : [];
  });
  if (chosen.some(({ proxy }) => proxy.isSocks && proxy.user))
    throw new UserError(
      'The sign-in window cannot use a SOCKS proxy that wants a login; load a cookie file in Setup instead.',
    );
  const rules = chosen.map(
    ({ scheme, proxy: { isSocks, url, port } }) =>
      `${scheme}=${isSocks ? 'socks5:' : url.protocol}//${url.hostname}:${port}`,
  );
  const exempt = (process.env.no_proxy || process.env.NO_PROXY || '').split(/[\s,]+/).filter(Boolean);
  const bypass = exempt.flatMap((entry) => entry.replace(/^\*?\.?([a-z].*)/i, '$1,*.$1'));
  await profile.setProxy(
    rules.length > 0
      ? { proxyRules: rules.join(';'), proxyBypassRules: ['<-loopback>', ...bypass].join(',') }
      : { mode: followsSystem(options) ? 'system' : 'direct' },
  );
  return chosen.map(({ proxy }) => proxy);
}

function useCertificates(profile: Session, { checkCertificate, caCertificate }: Options): void {
  const named = checkCertificate && caCertificate ? readAuthorities(caCertificate) : [];
  // On Linux, Chromium keeps a store of its own, and knows neither the system's nor SSL_CERT_FILE.
  let all: X509Certificate[] | undefined;
  const authorities = () => (all ??= [...named, ...systemAuthorities()]);
  profile.setCertificateVerifyProc(({ hostname, certificate, verificationResult }, answer) => {
    const isOwn =
      verificationResult.endsWith('CERT_AUTHORITY_INVALID') && isVouchedFor(hostname, certificate, authorities());
    answer(!checkCertificate || isOwn ? VERDICT.trusted : VERDICT.chromiums);
  });
}

/** It goes the way that a run would, since a site may tie a session to the address that signed in. */
export async function openSiteBrowser(options: Options): Promise<SiteBrowser> {
  // Without "persist:" in its name, nothing of it reaches the disk.
  const profile = session.fromPartition(`sign-in-${randomUUID()}`, { cache: false });
  confineSession(profile, { mayBrowse: true });
  useUserAgent(profile, options);
  useCertificates(profile, options);
  return { profile, proxies: await useProxy(profile, options) };
}

/** Electron keeps a profile until the program ends, so it is emptied. */
export async function wipe({ profile }: SiteBrowser): Promise<void> {
  await Promise.allSettled([profile.clearStorageData(), profile.clearAuthCache(), profile.closeAllConnections()]);
}
