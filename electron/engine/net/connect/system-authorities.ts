// The certificate authorities that this computer trusts, among them a company's own.
import { execFileSync } from 'node:child_process';
import { X509Certificate } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import tls from 'node:tls';

/** Debian, Fedora, SUSE, and Alpine or macOS. */
const BUNDLES = [
  '/etc/ssl/certs/ca-certificates.crt',
  '/etc/pki/tls/certs/ca-bundle.crt',
  '/etc/ssl/ca-bundle.pem',
  '/etc/ssl/cert.pem',
];
const PEM = /-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g;
/** The user's store of roots shows the machine's and the group policy's too. */
const LIST_WINDOWS_ROOTS = String.raw`Get-ChildItem Cert:\CurrentUser\Root | ForEach-Object { [Convert]::ToBase64String($_.RawData) }`;

/** What can't be read trusts nobody. */
function orNone<T>(read: () => T[]): T[] {
  try {
    return read();
  } catch {
    return [];
  }
}

const inFile = (file: string): string[] => orNone(() => fs.readFileSync(file, 'latin1').match(PEM) ?? []);
const inFolder = (folder: string) =>
  orNone(() => fs.readdirSync(folder)).flatMap((name) => inFile(path.join(folder, name)));

/** Node reads the system's store itself from 22.15 on. */
function inStore(): string[] {
  const { getCACertificates } = tls as { getCACertificates?: (type: 'system') => string[] };
  if (getCACertificates) return getCACertificates('system');
  if (process.platform !== 'win32') return [];
  const shell = path.join(process.env.SystemRoot ?? 'C:\\Windows', 'System32/WindowsPowerShell/v1.0/powershell.exe');
  const settings = { encoding: 'latin1', timeout: 15_000, windowsHide: true, stdio: 'pipe' } as const;
  const listed = execFileSync(shell, ['-NoProfile', '-NonInteractive', '-Command', LIST_WINDOWS_ROOTS], settings);
  return Array.from(listed.match(/\S+/g) ?? [], (text) => new X509Certificate(Buffer.from(text, 'base64')).toString());
}

export function systemAuthorities(): X509Certificate[] {
  const { SSL_CERT_FILE, SSL_CERT_DIR = '' } = process.env;
  const pems = [
    ...(SSL_CERT_FILE ? inFile(SSL_CERT_FILE) : []),
    ...SSL_CERT_DIR.split(path.delimiter).filter(Boolean).flatMap(inFolder),
    ...(process.platform === 'win32' ? [] : BUNDLES.flatMap(inFile)),
    ...orNone(inStore),
  ];
  return [...new Set(pems)].flatMap((pem) => orNone(() => [new X509Certificate(pem)]));
}
