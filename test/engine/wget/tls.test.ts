// HTTPS options, compared with the system's Wget.
import { execFileSync } from 'node:child_process';
import { X509Certificate, createHash, createPrivateKey } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../support/copy';
import { makeCertificate } from '../../support/programs';
import { runBoth, runSitesip } from '../../support/wget-pair';
import { startWgetSite } from '../../support/wget-site';

const spki = (cert, format = 'der') => new X509Certificate(cert).publicKey.export({ type: 'spki', format });

/** Both the server's certificate and a client's, in several forms, in the folder $K. */
async function startSecureSite(tls = {}) {
  const [own, client, K] = [makeCertificate('IP:127.0.0.1,DNS:localhost'), makeCertificate(), scratchFolder()];
  const files = {
    'ca.pem': own.cert,
    'pin.pem': spki(own.cert, 'pem'),
    'pin.der': spki(own.cert),
    'wrong.der': spki(client.cert),
    'client.pem': client.cert,
    'client.key': client.key,
    'client.der': new X509Certificate(client.cert).raw,
    'key.der': createPrivateKey(client.key).export({ type: 'pkcs8', format: 'der' }),
  };
  for (const [name, content] of Object.entries(files)) fs.writeFileSync(path.join(K, name), content);
  const site = await startWgetSite({ key: own.key, cert: own.cert, ca: client.cert, ...tls });
  const PIN = `sha256//${createHash('sha256').update(spki(own.cert)).digest('base64')}`;
  return { site, own, env: { U: site.origin, PORT: String(site.port), K, PIN, CA: `--ca-certificate=${K}/ca.pem` } };
}

test.each([
  ['wget $U/a.txt', 5],
  ['wget --no-check-certificate $U/a.txt; wget $CA --secure-protocol=PFS $U/a.txt; wget --ca-directory=$K $U/a.txt', 0],
  ['for pin in $PIN $K/pin.pem $K/pin.der; do wget $CA --pinnedpubkey=$pin $U/a.txt; done', 0],
  ['wget --no-check-certificate --pinnedpubkey=$K/wrong.der $U/a.txt || wget $CA --pinnedpubkey=sha256//x $U/a.txt', 5],
  ['wget $CA -t1 --secure-protocol=TLSv1_3 $U/a.txt', 4, { maxVersion: 'TLSv1.2' }],
  [
    `wget $CA --certificate=$K/client.pem --private-key=$K/client.key $U/a.txt
     wget $CA --certificate=$K/client.der --certificate-type=DER --private-key=$K/key.der --private-key-type=DER $U/a.txt`,
    0,
    { requestCert: true },
  ],
  [
    'wget $CA https://localhost:$PORT/strict; wget $CA http://localhost:$PORT/a.txt; grep -v "#" .wget-hsts | cut -f1-3,5; rm .wget-hsts',
    0,
  ],
  ['wget $CA -r -l1 --https-only $U/other.html $U/set; wget $CA --save-cookies=j $U/set; grep = j; rm j', 0],
])('%s', async (line, code, tls = {}) => {
  const { site, env } = await startSecureSite(tls);
  const { wget, sitesip } = await runBoth(line, { env }, site.take);
  expect(sitesip, line).toEqual(wget);
  expect(sitesip.code).toBe(code);
});

test('a revoked certificate is turned down', async () => {
  const { own, env } = await startSecureSite();
  fs.writeFileSync(path.join(env.K, 'ca.cnf'), '[ca]\ndefault_ca=c\n[c]\ndatabase=index\ndefault_md=sha256\n');
  fs.writeFileSync(path.join(env.K, 'index'), '');
  const authority = ['ca', '-config', 'ca.cnf', '-cert', own.certFile, '-keyfile', own.keyFile];
  const ca = (...args) => execFileSync('openssl', [...authority, ...args], { cwd: env.K, stdio: 'ignore' });
  ca('-gencrl', '-crldays', '1', '-out', 'before.crl');
  ca('-revoke', own.certFile);
  ca('-gencrl', '-crldays', '1', '-out', 'after.crl');
  const line = 'for when in before after; do wget $CA --crl-file=$K/$when.crl $U/$when; done';
  const { code, files, stderr } = await runSitesip(line, { env });
  expect([code, Object.keys(files)]).toEqual([5, ['before']]);
  expect(stderr).toContain('has been revoked');
  ca('-gencrl', '-crl_lastupdate', '20200101000000Z', '-crl_nextupdate', '20200102000000Z', '-out', 'old.crl');
  expect((await runSitesip('wget $CA -t2 --crl-file=$K/old.crl $U/a.txt', { env })).code).toBe(5);
});
