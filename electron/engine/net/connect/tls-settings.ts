import { X509Certificate, createPrivateKey } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import tls from 'node:tls';
import { decodeTextFile } from '../../../../shared/decode-text';
import { EXIT, UserError, fileFault, messageOf } from '../../../../shared/errors';
import type { Options } from '../../../../shared/options/schema';
import { readUserFile } from '../user-file';

export interface TlsContexts {
  anonymous: tls.SecureContext | undefined;
  /** With the client certificate, which tells a server who the user is. */
  identified: tls.SecureContext | undefined;
}

const causeOf = (error: unknown) => messageOf(error).replace(/^error:.*:/, '');
const pemText = (bytes: Buffer) => decodeTextFile(bytes).replace(/^[ \t]+|[ \t]+$/gm, '');

const pemBlocks = (bytes: Buffer) => pemText(bytes).match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g);

function certificatesIn(bytes: Buffer): string[] {
  return (pemBlocks(bytes) ?? [bytes]).map((block) => new X509Certificate(block).toString());
}

function authoritiesInFile(file: string): string[] {
  const bytes = readUserFile(file, 'certificate authority');
  try {
    return certificatesIn(bytes);
  } catch {
    throw new UserError(`${file} holds no certificate in PEM or DER form.`, EXIT.usage);
  }
}

function authoritiesInFolder(folder: string): string[] {
  let names: string[];
  try {
    names = fs.readdirSync(folder);
  } catch (error) {
    throw new UserError(`Cannot read the folder of authorities ${folder}: ${fileFault(error)}.`, EXIT.usage);
  }
  return names.flatMap((name) => {
    try {
      return certificatesIn(fs.readFileSync(path.join(folder, name)));
    } catch {
      // Such folders also hold keys, lists and other folders.
      return [];
    }
  });
}

/** Node's own, and those that the user names. */
export function namedAuthorities({ caCertificate, caFolder }: Options): string[] {
  // Naming any authority replaces Node's own list, so that is named too.
  const extra = process.env.NODE_EXTRA_CA_CERTS;
  return [
    ...tls.rootCertificates,
    ...(extra && fs.existsSync(extra) ? (pemBlocks(fs.readFileSync(extra)) ?? []) : []),
    ...(caCertificate ? authoritiesInFile(caCertificate) : []),
    ...new Set(caFolder ? authoritiesInFolder(caFolder) : []),
  ];
}

function revocationLists(file: string): string[] {
  const lists = pemText(readUserFile(file, 'revocation list')).match(/-+BEGIN X509 CRL-+[^-]+-+END X509 CRL-+/g);
  if (!lists) throw new UserError(`${file} holds no revocation list in PEM form.`, EXIT.usage);
  return lists;
}

const MIN_VERSIONS = { '1.0': 'TLSv1', '1.1': 'TLSv1.1', '1.2': 'TLSv1.2', '1.3': 'TLSv1.3' } as const;

function commonSettings(options: Options, more: string[]): tls.SecureContextOptions {
  const { caCertificate, caFolder, crlFile, oldestTls } = options;
  // OpenSSL allows the old versions only at its lowest level of security. BoringSSL, in Electron, has no levels.
  const isLowered = (oldestTls === '1.0' || oldestTls === '1.1') && !process.versions.electron;
  const ciphers = options.ciphers || (isLowered ? `${tls.DEFAULT_CIPHERS}:@SECLEVEL=0` : '');
  return {
    ...((caCertificate || caFolder || more.length > 0) && { ca: [...namedAuthorities(options), ...more] }),
    ...(crlFile && { crl: revocationLists(crlFile) }),
    ...(oldestTls !== 'auto' && { minVersion: MIN_VERSIONS[oldestTls] }),
    ...(ciphers && { ciphers }),
  };
}

function keyAsPem(bytes: Buffer, passphrase: string): string | Buffer {
  if (pemText(bytes).includes('-----BEGIN')) return pemText(bytes);
  for (const type of ['pkcs8', 'pkcs1', 'sec1'] as const) {
    try {
      return createPrivateKey({ key: bytes, format: 'der', type, passphrase }).export({ format: 'pem', type: 'pkcs8' });
    } catch {
      // DER does not say which of the three it holds.
    }
  }
  throw new Error('its key is in neither PEM nor DER form');
}

function identifiedContext(options: Options, common: tls.SecureContextOptions): tls.SecureContext {
  const bytes = readUserFile(options.clientCertificate, 'client certificate');
  const keyBytes = options.privateKey ? readUserFile(options.privateKey, 'private key') : undefined;
  const passphrase = options.keyPassword;
  const identity = () => {
    const cert = pemText(bytes);
    if (cert.includes('-----BEGIN')) return { cert, key: keyAsPem(keyBytes ?? bytes, passphrase) };
    // PKCS #12 opens with its version number, and a certificate with another sequence.
    const isDer = keyBytes && bytes[4] === 0x30;
    return isDer ? { cert: certificatesIn(bytes).join(''), key: keyAsPem(keyBytes, passphrase) } : { pfx: bytes };
  };
  try {
    return tls.createSecureContext({ ...common, passphrase, ...identity() });
  } catch (error) {
    throw new UserError(
      `Cannot use the client certificate ${options.clientCertificate} (${causeOf(error)}); check --private-key and --key-password.`,
      EXIT.usage,
    );
  }
}

function anonymousContext(common: tls.SecureContextOptions): tls.SecureContext | undefined {
  try {
    return Object.keys(common).length > 0 ? tls.createSecureContext(common) : undefined;
  } catch (error) {
    throw new UserError(`Cannot set TLS up (${causeOf(error)}); check --ciphers and --crl-file.`, EXIT.usage);
  }
}

/** Reads the certificate files at once, so that a bad one stops the run before its first request. `more` are trusted too. */
export function tlsContexts(options: Options, more: string[] = []): TlsContexts {
  const common = commonSettings(options, more);
  const anonymous = anonymousContext(common);
  return { anonymous, identified: options.clientCertificate ? identifiedContext(options, common) : anonymous };
}
