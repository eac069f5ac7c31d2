import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { expect, test } from 'vitest';
import { newCopy, scratchFolder } from '../../../support/copy';
import { makeCertificate } from '../../../support/programs';
import { startSite } from '../../../support/site';

/** A root, two intermediates and a server's certificate. Each names its issuer's, which `issuers` serves. */
async function makeChain(name = 'IP:127.0.0.1') {
  const [folder, issuers] = [scratchFolder(), await startSite({})];
  const openssl = (...args) => execFileSync('openssl', args, { cwd: folder, stdio: ['ignore', 'pipe', 'ignore'] });
  for (const level of [0, 1, 2, 3]) {
    const own =
      level === 3 ? [`subjectAltName=${name}`] : ['basicConstraints=critical,CA:TRUE', 'keyUsage=keyCertSign'];
    const extensions = level ? [...own, `authorityInfoAccess=caIssuers;URI:${issuers.url(`/${level - 1}.crt`)}`] : own;
    const signer = level ? ['-CA', `${level - 1}.pem`, '-CAkey', `${level - 1}.key`] : [];
    const request = `req -x509 -config /dev/null -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=level${level}`;
    openssl(
      ...request.split(' '),
      '-keyout',
      `${level}.key`,
      '-out',
      `${level}.pem`,
      ...signer,
      ...extensions.flatMap((each) => ['-addext', each]),
    );
    issuers.pages[`/${level}.crt`] = openssl('x509', '-in', `${level}.pem`, '-outform', 'der');
  }
  const read = (file) => fs.readFileSync(path.join(folder, file));
  const site = await startSite({ '/': 'Town hall' }, { key: read('3.key'), cert: read('3.pem') });
  return { site, issuers, openssl, read, root: path.join(folder, '0.pem') };
}

test('missing intermediates are fetched in any form, and with nothing of the user', async () => {
  const { site, issuers, openssl, read, root } = await makeChain();
  issuers.pages['/1.crt'] = openssl(
    'crl2pkcs7',
    '-nocrl',
    '-certfile',
    '0.pem',
    '-certfile',
    '1.pem',
    '-outform',
    'der',
  );
  const options = { caCertificate: root, headers: ['X-Token: secret'] };
  for (const page of [issuers.pages['/2.crt'], read('2.pem')]) {
    issuers.pages['/2.crt'] = page;
    expect(await newCopy().run(site.url(), options)).toMatchObject({ exitCode: 0, counts: { new: 1 } });
    expect(issuers.requests.filter(({ headers }) => headers['x-token'])).toEqual([]);
    expect(issuers.take()).toEqual(['/1.crt', '/2.crt']);
  }
});

test('what is fetched is never a root, and mends nothing else', async () => {
  const [untrusted, misnamed, bloated] = await Promise.all([makeChain(), makeChain('DNS:other.test'), makeChain()]);
  bloated.issuers.pages['/2.crt'] = Buffer.concat([bloated.read('2.pem'), Buffer.alloc(100_000)]);
  const noteOn = async ({ site }, caCertificate = '') =>
    (await newCopy().run(site.url(), { caCertificate })).notes.join();
  expect(await noteOn(untrusted)).toContain('unknown authority');
  expect(untrusted.issuers.take()).toEqual(['/0.crt', '/1.crt', '/2.crt']);
  expect(await noteOn(misnamed, misnamed.root)).toContain('another host name');
  expect(await noteOn(bloated, bloated.root)).toContain('unknown authority');
  expect([untrusted, misnamed, bloated].flatMap(({ site }) => site.requests)).toEqual([]);
});

test("a public site's certificate can't send a request into the user's network", async () => {
  const { site, issuers, root } = await makeChain('DNS:site.test');
  const network = {
    resolve: async () => [{ address: '93.184.216.34', family: 4 }],
    connect: ({ port }) => net.connect(port === 443 ? site.port : port, '127.0.0.1'),
  };
  const run = (allowPrivate) => newCopy().run('https://site.test/', { caCertificate: root, allowPrivate }, { network });
  expect([(await run(false)).exitCode, issuers.take()]).toEqual([10, []]);
  expect((await run(true)).exitCode).toBe(0);
});

test("the system's authorities are trusted beside a named one, in Wget's dialect too", async () => {
  const [own, other] = [makeCertificate(), makeCertificate()];
  const [site, copy] = [await startSite({ '/': 'Intranet' }, own), newCopy()];
  const codes = await Promise.all([
    copy.headless([`--ca-certificate=${other.certFile}`, site.url()], { env: { SSL_CERT_FILE: own.certFile } }),
    copy.command(['wget', '-q', site.url()], { env: { SSL_CERT_DIR: path.dirname(own.certFile) } }),
    copy.command(['wget', '-q', site.url()], { env: { SSL_CERT_FILE: other.certFile } }),
  ]);
  expect(codes.map(({ code }) => code)).toEqual([0, 0, 5]);
});

test('a certificate must hold the name in the URL, and not the address that the name led to', async () => {
  const noteOn = async ({ site, root }) =>
    (await newCopy().run(`https://localhost:${site.port}/`, { caCertificate: root })).notes.join();
  expect(await noteOn(await makeChain('IP:127.0.0.1'))).toContain('another host name');
  expect(await noteOn(await makeChain('DNS:localhost'))).toBe('');
});
