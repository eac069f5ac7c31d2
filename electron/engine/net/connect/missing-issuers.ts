// Completes a chain that a server sends without its intermediate certificates, from the addresses that they name (RFC 5280).
import { X509Certificate } from 'node:crypto';

/** Gives the body at an http address, or undefined. */
export type FetchIssuer = (url: URL) => Promise<Buffer | undefined>;

const LONGEST_CHAIN = 6;
const ADDRESSES_EACH = 2;

const hasSigned = (issuer: X509Certificate, subject: X509Certificate) =>
  subject.checkIssued(issuer) && subject.verify(issuer.publicKey);

function parsed(bytes: Buffer): X509Certificate[] {
  try {
    return [new X509Certificate(bytes)];
  } catch {
    return [];
  }
}

/** One certificate in DER or PEM, or those in a PKCS #7 bundle, where each is a sequence that opens with another. */
function certificatesIn(bytes: Buffer): X509Certificate[] {
  const whole = parsed(bytes);
  if (whole.length > 0) return whole;
  const starts = Array.from(
    bytes.toString('latin1').matchAll(/\x30\x82(?=[^]{2}\x30[\x81\x82])/g),
    ({ index }) => index,
  );
  return starts.slice(0, 100).flatMap((at) => parsed(bytes.subarray(at, at + 4 + bytes.readUInt16BE(at + 2))));
}

async function fetchedIssuerOf(
  subject: X509Certificate,
  fetchIssuer: FetchIssuer,
): Promise<X509Certificate | undefined> {
  const addresses = subject.infoAccess?.match(/(?<=^CA Issuers - URI:)http:\/\/\S+/gm) ?? [];
  for (const address of addresses.filter((each) => URL.canParse(each)).slice(0, ADDRESSES_EACH)) {
    const bytes = await fetchIssuer(new URL(address));
    const issuer = bytes && certificatesIn(bytes).find((each) => each.ca && hasSigned(each, subject));
    if (issuer) return issuer;
  }
  return undefined;
}

/**
 * The certificates that lead from those that were `sent` to one of the `roots`, or none if they lead to no root. So
 * whatever is fetched is vouched for by an authority that was trusted before, and never becomes one itself.
 */
export async function missingIssuers(
  sent: X509Certificate[],
  roots: X509Certificate[],
  fetchIssuer: FetchIssuer,
): Promise<X509Certificate[]> {
  const chain: X509Certificate[] = [];
  for (let [last] = sent; last && chain.length <= LONGEST_CHAIN;) {
    const subject = last;
    if (roots.some((root) => hasSigned(root, subject))) return chain;
    if (subject.checkIssued(subject)) break;
    last = sent.find((each) => each.ca && hasSigned(each, subject)) ?? (await fetchedIssuerOf(subject, fetchIssuer));
    if (last) chain.push(last);
  }
  return [];
}
