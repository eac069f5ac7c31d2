// Answers a Digest challenge (RFC 7616, and RFC 2069 for servers that name no qop).
import { createHash, randomBytes } from 'node:crypto';

export interface Challenge {
  scheme: string;
  parameters: Map<string, string>;
}

/** Strongest first. */
const ALGORITHMS = new Map([
  ['SHA-512-256', 'sha512-256'],
  ['SHA-256', 'sha256'],
  ['MD5', 'md5'],
]);

export function parseChallenges(header: string): Challenge[] {
  const challenges: Challenge[] = [];
  const parts = header.slice(0, 8192).matchAll(/([\w.+*-]+)(?:\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s,]*)))?/g);
  for (const [, name = '', quoted, bare] of parts) {
    const value = quoted?.replace(/\\(.)/g, '$1') ?? bare;
    if (value === undefined) challenges.push({ scheme: name.toLowerCase(), parameters: new Map() });
    else challenges.at(-1)?.parameters.set(name.toLowerCase(), value);
  }
  return challenges;
}

const algorithmOf = ({ parameters }: Challenge) =>
  (parameters.get('algorithm') ?? 'MD5').toUpperCase().replace(/-SESS$/, '');
const quote = (text: string) => `"${text.replace(/["\\]/g, '\\$&')}"`;
/** Header text holds one byte to a character. */
const asBytes = (text: string) => Buffer.from(text).toString('latin1');

export class Digest {
  #count = 0;

  private constructor(
    private readonly parameters: Map<string, string>,
    private readonly hashName: string,
  ) {}

  /** Takes the strongest Digest challenge, if there is one that can be answered. */
  static from(challenges: Challenge[]): Digest | undefined {
    for (const [algorithm, hashName] of ALGORITHMS) {
      const challenge = challenges.find((each) => each.scheme === 'digest' && algorithmOf(each) === algorithm);
      if (challenge) return new Digest(challenge.parameters, hashName);
    }
    return undefined;
  }

  authorization(user: string, password: string, method: string, uri: string, body?: Buffer): string {
    const hash = (...parts: string[]) => createHash(this.hashName).update(parts.join(':'), 'latin1').digest('hex');
    const [realm = '', nonce = '', offered, algorithm, opaque] = ['realm', 'nonce', 'qop', 'algorithm', 'opaque'].map(
      (name) => this.parameters.get(name),
    );
    const qop = offered && (/\bauth\s*(,|$)/.test(offered) ? 'auth' : 'auth-int');
    const cnonce = randomBytes(12).toString('hex');
    const nc = (++this.#count).toString(16).padStart(8, '0');
    const secret = hash(asBytes(user), realm, asBytes(password));
    const key = /-sess$/i.test(algorithm ?? '') ? hash(secret, nonce, cnonce) : secret;
    const request = qop === 'auth-int' ? hash(method, uri, hash(body?.toString('latin1') ?? '')) : hash(method, uri);
    const response = qop ? hash(key, nonce, nc, cnonce, qop, request) : hash(key, nonce, request);
    const fields = [
      `username=${quote(asBytes(user))}`,
      `realm=${quote(realm)}`,
      `nonce=${quote(nonce)}`,
      `uri=${quote(uri)}`,
    ];
    if (algorithm) fields.push(`algorithm=${algorithm}`);
    if (qop) fields.push(`qop=${qop}`, `nc=${nc}`, `cnonce="${cnonce}"`);
    if (opaque !== undefined) fields.push(`opaque=${quote(opaque)}`);
    return `Digest ${fields.join(', ')}, response="${response}"`;
  }
}
