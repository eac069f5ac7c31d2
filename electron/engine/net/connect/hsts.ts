// The servers that asked to be reached by HTTPS alone (RFC 6797), kept in a file of five fields a line.
import fs from 'node:fs';
import net from 'node:net';
import { decodeTextFile } from '../../../../shared/decode-text';
import { UserError, fileFault } from '../../../../shared/errors';
import { bareHost } from '../../base/url-facts';
import { readUserFile } from '../user-file';

interface Policy {
  includesSubdomains: boolean;
  sinceSeconds: number;
  ageSeconds: number;
}

const LINE = /^[ \t]*([^#\s]\S*)[ \t]+(\d+)[ \t]+([01])[ \t]+(\d+)[ \t]+(\d+)/gm;
/** The usual port is written as 0. */
const keyOf = (host: string, port: string) => `${host}\t${Number(port)}`;
const isInForce = (policy: Policy) => (policy.sinceSeconds + policy.ageSeconds) * 1000 > Date.now();

function readPolicies(file: string): Map<string, Policy> {
  const text = fs.existsSync(file) ? decodeTextFile(readUserFile(file, 'HSTS file')) : '';
  return new Map(
    [...text.matchAll(LINE)].map(([, host = '', port = '', subdomains, since, age]) => [
      keyOf(host.toLowerCase(), port),
      { includesSubdomains: subdomains === '1', sinceSeconds: Number(since), ageSeconds: Number(age) },
    ]),
  );
}

export class Hsts {
  readonly #policies: Map<string, Policy>;
  readonly #learnt = new Map<string, Policy>();

  constructor(private readonly file: string) {
    this.#policies = readPolicies(file);
  }

  /** The URL with https, if its server asked for that; otherwise the URL itself. */
  upgraded(url: URL): URL {
    if (url.protocol !== 'http:') return url;
    const labels = url.hostname.split('.');
    const applies = labels.some((_, at) => {
      const policy = this.#policies.get(keyOf(labels.slice(at).join('.'), url.port));
      return policy && isInForce(policy) && (at === 0 || policy.includesSubdomains);
    });
    return applies ? new URL(url.href.replace('http:', 'https:')) : url;
  }

  learn(url: URL, header = ''): void {
    const age = /max-age\s*=\s*"?(\d{1,12})/i.exec(header)?.[1];
    if (age === undefined || url.protocol !== 'https:' || net.isIP(bareHost(url))) return;
    const sinceSeconds = Math.floor(Date.now() / 1000);
    const policy = { includesSubdomains: /includesubdomains/i.test(header), sinceSeconds, ageSeconds: Number(age) };
    for (const each of [this.#policies, this.#learnt]) each.set(keyOf(url.hostname, url.port), policy);
  }

  save(): void {
    if (this.#learnt.size === 0) return;
    // Read again, since another run may have added to it.
    const lines = [...new Map([...readPolicies(this.file), ...this.#learnt])]
      .filter(([, policy]) => isInForce(policy))
      .map(([key, each]) => `${key}\t${Number(each.includesSubdomains)}\t${each.sinceSeconds}\t${each.ageSeconds}\n`);
    try {
      fs.writeFileSync(this.file, `# HSTS: host, port, with subdomains, since, seconds\n${lines.join('')}`);
    } catch (error) {
      throw new UserError(`Cannot write the HSTS file ${this.file}: ${fileFault(error)}.`);
    }
  }
}
