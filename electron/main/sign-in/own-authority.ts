// Chromium can't be handed an extra certificate authority, so a chain that ends at the user's own is checked here.
import { X509Certificate } from 'node:crypto';
import { isIP } from 'node:net';
import { decodeTextFile } from '../../../shared/decode-text';
import { UserError } from '../../../shared/errors';
import { readUserFile } from '../../engine/net/user-file';

const LONGEST_CHAIN = 8;
const SERVER_USE = '1.3.6.1.5.5.7.3.1';

/** As Electron gives it. */
export interface Chain {
  data: string;
  issuerCert?: Chain;
}

export function readAuthorities(file: string): X509Certificate[] {
  const bytes = readUserFile(file, 'certificate authority');
  const text = decodeTextFile(bytes).replace(/^[ \t]+|[ \t]+$/gm, '');
  try {
    const blocks = text.match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g);
    return (blocks ?? [bytes]).map((block) => new X509Certificate(block));
  } catch {
    throw new UserError(`${file} holds no certificate in PEM or DER form.`);
  }
}

const isCurrent = ({ validFrom, validTo }: X509Certificate) =>
  Date.parse(validFrom) <= Date.now() && Date.now() <= Date.parse(validTo);

const hasSigned = (issuer: X509Certificate, subject: X509Certificate) =>
  issuer.ca && isCurrent(issuer) && subject.checkIssued(issuer) && subject.verify(issuer.publicKey);

export function isVouchedFor(hostname: string, chain: Chain, authorities: X509Certificate[]): boolean {
  const sent: X509Certificate[] = [];
  try {
    for (let link: Chain | undefined = chain; link && sent.length < LONGEST_CHAIN; link = link.issuerCert)
      sent.push(new X509Certificate(link.data));
  } catch {
    return false;
  }
  const [leaf] = sent;
  const host = hostname.replace(/^\[|\]$/g, '');
  if (!leaf || !isCurrent(leaf) || !(isIP(host) ? leaf.checkIP(host) : leaf.checkHost(host))) return false;
  if ((leaf.keyUsage as string[] | undefined)?.includes(SERVER_USE) === false) return false;
  for (const [at, each] of sent.entries()) {
    if (authorities.some((own) => own.fingerprint256 === each.fingerprint256 || hasSigned(own, each))) return true;
    const next = sent[at + 1];
    if (!next || !hasSigned(next, each)) break;
  }
  return false;
}
