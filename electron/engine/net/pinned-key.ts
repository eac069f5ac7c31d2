// Holds a server to a public key that the user named, whoever signed its certificate.
import { X509Certificate, createHash, createPublicKey, type KeyObject } from 'node:crypto';
import type { TLSSocket } from 'node:tls';
import { EXIT, UserError } from '../../../shared/errors';
import { FetchFailure } from './failures';
import { readUserFile } from './user-file';

const HASH = /^sha256\/\/([A-Za-z\d+/]{43}=)$/;

const hashOf = (key: KeyObject) =>
  createHash('sha256')
    .update(key.export({ format: 'der', type: 'spki' }))
    .digest('base64');

/** The hashes of the keys that are allowed; none if no key is pinned. */
export function readPins(value: string): string[] {
  if (value === '') return [];
  if (value.startsWith('sha256//')) {
    return value.split(';').map((pin) => {
      const hash = HASH.exec(pin.trim())?.[1];
      if (!hash) throw new UserError(`The pinned key "${pin}" is not sha256// and a hash in Base64.`, EXIT.usage);
      return hash;
    });
  }
  const key = readUserFile(value, 'pinned key');
  try {
    return [hashOf(createPublicKey(key.includes('-----BEGIN') ? key : { key, format: 'der', type: 'spki' }))];
  } catch {
    throw new UserError(`${value} holds no public key in PEM or DER form.`, EXIT.usage);
  }
}

export function checkPinnedKey(socket: TLSSocket, pins: string[]): void {
  if (pins.includes(hashOf(new X509Certificate(socket.getPeerCertificate().raw).publicKey))) return;
  socket.destroy();
  throw new FetchFailure("the server's public key is not the pinned one", false).because('CERT_NOT_PINNED');
}
