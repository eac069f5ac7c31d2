// What signing in leaves behind. It is as secret as a password, and never reaches the window's page.
import * as z from 'zod/mini';

const cookie = z.object({
  domain: z.string(),
  includesSubdomains: z.boolean(),
  path: z.string(),
  secure: z.boolean(),
  expiresMs: z.nullable(z.number()),
  name: z.string(),
  value: z.string(),
  httpOnly: z.boolean(),
});

export const siteSession = z.object({
  /** Where the user signed in. */
  origin: z.url(),
  /** Also tells one sign-in from the next. */
  signedInMs: z.number(),
  userAgent: z.string(),
  cookies: z.array(cookie),
  /** The pages that asked who the user is, without their queries. */
  signInPages: z.array(z.string()),
  /** The URLs that had no password field when the user last saw them. */
  plainPages: z.array(z.string()),
  /** Typed at the site's own HTTP prompt. */
  login: z.optional(z.object({ user: z.string(), password: z.string() })),
  /** No run has had it yet. */
  isUnused: z.boolean(),
});
export type SiteSession = z.infer<typeof siteSession>;

export interface SessionKeeper {
  /** Throws a UserError if there is one that can't be read. */
  find(url: URL): SiteSession | undefined;
  /** Does nothing if the session was forgotten or replaced meanwhile. */
  renew(session: SiteSession): void;
}

/** A session belongs to a server, whatever the scheme or a leading `www.`. */
export const sessionKey = (url: URL): string => url.host.replace(/^www\./, '');

/** A page, whatever its query says about where the visitor came from. */
export const placeOf = (url: URL): string => url.origin + url.pathname;

/** Whether the site, with or without `www.`, would be sent this cookie. */
export function isCookieOf(site: URL, { domain, includesSubdomains }: SiteSession['cookies'][number]): boolean {
  const bare = site.hostname.replace(/^www\.|^\[|\]$/g, '');
  return [bare, `www.${bare}`].some((host) => host === domain || (includesSubdomains && host.endsWith(`.${domain}`)));
}
