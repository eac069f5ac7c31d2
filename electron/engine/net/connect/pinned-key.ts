// Holds a server to a public key that the user named, whoever signed its certificate.
import { X509Certificate, createHash, createPublicKey, type KeyObject } from 'node:crypto';
import type { TLSSocket } from 'node:tls';
import { EXIT, UserError } from '../../../../shared/errors';
import { FetchFailure } from '../failures';
import { readUserFile } from '../user-file';

const hashOf = (key: KeyObject) =>
  createHash('sha256')
    .update(key.export({ format: 'der', type: 'spki' }))
    .digest('base64');

/** The hashes of the keys that are allowed; none if no key is pinned. */
export function readPins(value: string): string[] {
  if (value === '') return [];
  if (value.startsWith('sha256//')) return value.split(';').map((pin) => pin.trim().replace('sha256//', ''));
  const key = readUserFile(value, 'pinned key');
  try {
    return [hashOf(createPublicKey(key.includes('-----BEGIN') ? key : { key, format: 'der', type: 'spki' }))];
  } catch {
    throw new UserError(`${value} holds no public key in PEM or DER form.`, EXIT.usage);
  }
}

export function checkPinnedKey(socket: TLSSocket, pins: string[]): void {
  const hash = hashOf(new X509Certificate(socket.getPeerCertificate().raw).publicKey);
  if (pins.includes(hash)) return;
  socket.destroy();
  throw new FetchFailure(`the server's public key, sha256//${hash}, is not a pinned one`, false).because(
    'CERT_NOT_PINNED',
  );
}
