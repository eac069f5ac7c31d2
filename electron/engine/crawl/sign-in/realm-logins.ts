// For a server whose realms have different logins: the challenge says which one to send.
import { unescape } from 'node:querystring';
import { serverOf } from '../../base/url-facts';
import { parseChallenges } from '../../net/auth/digest';
import type { Request } from '../../net/client';
import { basicAuthorization } from '../../net/connect/proxy';
import type { Answer } from '../../net/transfer/exchange';
import type { Run } from '../run';

function authorizationFor(logins: string[], url: URL, challenges: string): string | undefined {
  const basic = parseChallenges(challenges).find(({ scheme }) => scheme === 'basic');
  if (!basic) return undefined;
  // Servers put raw UTF-8 there, which arrives one byte to a character.
  const sent = basic.parameters.get('realm') ?? '';
  const realms = ['*', sent, Buffer.from(sent, 'latin1').toString()];
  const login = logins
    .map((text) => new URL(text))
    .filter((base) => serverOf(base) === serverOf(url) && (base.protocol === 'http:' || url.protocol === 'https:'))
    .find(({ pathname }) => realms.includes(unescape(pathname.slice(1))));
  return login && basicAuthorization(unescape(login.username), unescape(login.password));
}

/** Sends the request, and once more if the server asks for a realm that has a login. */
export async function requestInRealm({ client, options }: Run, request: Request): Promise<Answer> {
  const answer = await client.request(request);
  if (answer.status !== 401) return answer;
  const authorization = authorizationFor(options.realmLogins, request.url, answer.headers['www-authenticate'] ?? '');
  if (!authorization) return answer;
  answer.discard();
  return client.request({ ...request, headers: { ...request.headers, authorization } });
}
