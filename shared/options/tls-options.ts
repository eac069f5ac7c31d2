// The options that decide which servers' certificates are trusted, and which certificate they are shown.
import { choice, file, folder, secret, text, toggle } from './kinds';
import { option } from './option';

const TLS_VERSIONS = { auto: 'The usual', '1.0': 'TLS 1.0', '1.1': 'TLS 1.1', '1.2': 'TLS 1.2', '1.3': 'TLS 1.3' };

export const TLS_OPTIONS = {
  checkCertificate: option(toggle, true, {
    flag: 'check-certificate',
    tab: 'Access',
    label: 'Check certificates',
    help: 'When off, anyone on the way can pose as the server.',
  }),
  caCertificate: option(file, '', {
    flag: 'ca-certificate',
    tab: 'Access',
    label: 'Extra certificate authority',
    help: 'A PEM or DER file, trusted beside the usual authorities.',
  }),
  caFolder: option(folder, '', {
    flag: 'ca-directory',
    tab: 'Access',
    label: 'Folder of authorities',
    help: 'Each certificate in it is trusted beside the usual authorities.',
  }),
  crlFile: option(file, '', {
    flag: 'crl-file',
    tab: 'Access',
    label: 'Revocation lists',
    help: "A PEM file with a list from each authority in the server's chain.",
  }),
  pinnedKey: option(text('FILE|HASHES'), '', {
    flag: 'pinned-key',
    tab: 'Access',
    label: 'Pinned public key',
    help: 'Every server must have this key: a PEM or DER file, or sha256//BASE64 hashes between semicolons.',
  }),
  oldestTls: option(choice(TLS_VERSIONS), 'auto', {
    flag: 'oldest-tls',
    tab: 'Access',
    label: 'Oldest TLS version',
    help: 'Usually 1.2. Older versions are unsafe.',
  }),
  ciphers: option(text('LIST'), '', {
    flag: 'ciphers',
    tab: 'Access',
    label: 'Ciphers',
    help: "The ciphers to offer, in OpenSSL's notation.",
  }),
  clientCertificate: option(file, '', {
    flag: 'certificate',
    tab: 'Access',
    label: 'Client certificate',
    help: "A PEM or PKCS #12 file, shown to the start URLs' servers.",
  }),
  privateKey: option(file, '', {
    flag: 'private-key',
    tab: 'Access',
    label: 'Private key',
    help: "The client certificate's key, if it is in a file of its own.",
  }),
  keyPassword: option(secret, '', {
    flag: 'key-password',
    tab: 'Access',
    label: 'Key password',
    help: 'The password of the private key or PKCS #12 file.',
    secret: true,
  }),
};
