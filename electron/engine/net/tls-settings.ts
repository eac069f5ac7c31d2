import { X509Certificate } from 'node:crypto';
import fs from 'node:fs';
import tls from 'node:tls';
import { decodeTextFile } from '../../../shared/decode-text';
import { EXIT, UserError, messageOf } from '../../../shared/errors';
import type { Options } from '../../../shared/options/schema';
import { readUserFile } from './user-file';

export interface TlsContexts {
  anonymous: tls.SecureContext | undefined;
  /** With the client certificate, which tells a server who the user is. */
  identified: tls.SecureContext | undefined;
}

const pemText = (bytes: Buffer) => decodeTextFile(bytes).replace(/^[ \t]+|[ \t]+$/gm, '');

function certificatesIn(bytes: Buffer): string[] {
  const blocks = pemText(bytes).match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g);
  return (blocks ?? [bytes]).map((block) => new X509Certificate(block).toString());
}

function authorities(file: string): string[] {
  const bytes = readUserFile(file, 'certificate authority');
  // Naming any authority replaces Node's own list, so that is named too.
  const extra = process.env.NODE_EXTRA_CA_CERTS;
  const usual =
    extra && fs.existsSync(extra) ? [...tls.rootCertificates, fs.readFileSync(extra, 'utf8')] : tls.rootCertificates;
  try {
    return [...usual, ...certificatesIn(bytes)];
  } catch {
    throw new UserError(`${file} holds no certificate in PEM or DER form.`, EXIT.usage);
  }
}

function identifiedContext(options: Options, ca: string[] | undefined): tls.SecureContext {
  const bytes = readUserFile(options.clientCertificate, 'client certificate');
  const cert = pemText(bytes);
  const key = options.privateKey ? pemText(readUserFile(options.privateKey, 'private key')) : cert;
  try {
    const identity = cert.includes('-----BEGIN') ? { cert, key } : { pfx: bytes };
    return tls.createSecureContext({ ca, passphrase: options.keyPassword, ...identity });
  } catch (error) {
    const cause = messageOf(error).replace(/^error:.*:/, '');
    throw new UserError(
      `Cannot use the client certificate ${options.clientCertificate} (${cause}); check --private-key and --key-password.`,
      EXIT.usage,
    );
  }
}

/** Reads the certificate files at once, so that a bad one stops the run before its first request. */
export function tlsContexts(options: Options): TlsContexts {
  const ca = options.caCertificate ? authorities(options.caCertificate) : undefined;
  const anonymous = ca && tls.createSecureContext({ ca });
  return { anonymous, identified: options.clientCertificate ? identifiedContext(options, ca) : anonymous };
}
