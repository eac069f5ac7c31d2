// The archive is read back with warcio, which shares no code with the writer.
import { createHash, randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { WARCParser } from 'warcio';
import { expect, test } from 'vitest';
import { newCopy, until } from '../../support/copy';
import { cutAfter, html, linking, moved, sentAs, stall, startSite } from '../../support/site';

function sha1(bytes) {
  const digits = BigInt(`0x${createHash('sha1').update(bytes).digest('hex')}`)
    .toString(32)
    .padStart(32, '0');
  return `sha1:${[...digits].map((digit) => 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567'[parseInt(digit, 32)]).join('')}`;
}

/** Checks each record's version and digests. */
async function readWarc(file) {
  const records = [];
  for await (const record of new WARCParser(fs.createReadStream(file), { parseHttp: false })) {
    const block = Buffer.from(await record.readFully());
    const end = block.indexOf('\r\n\r\n') + 4;
    const [head, body] = [block.toString('latin1', 0, end), block.subarray(end)];
    expect([record.warcHeaders.statusline, record.warcBlockDigest]).toEqual(['WARC/1.1', sha1(block)]);
    if (record.warcType === 'response') expect(record.warcPayloadDigest).toBe(sha1(body));
    const where = record.warcTargetURI && new URL(record.warcTargetURI).pathname;
    records.push({ type: record.warcType, path: where, head, body, field: (name) => record.warcHeader(name) });
  }
  return Object.assign(records, {
    of: (type, where) => records.findLast((each) => each.type === type && each.path === where),
  });
}

test.each(['a.warc', 'a.warc.gz'])('%s holds each request and its answer as they came', async (name) => {
  const [packed, large] = [gzipSync(html('<a href="/">Home</a>')), randomBytes(3_000_000)];
  const site = await startSite({
    '/': linking('packed', 'large.bin', 'chunked', 'old', 'lost', 'cut'),
    '/packed': sentAs('text/html', packed, { 'Content-Encoding': 'gzip', 'X-Odd-CASE': 'kept' }),
    '/large.bin': large,
    '/chunked': (_, response) => void response.writeHead(200, 'Fine').write('one ', () => response.end('two')),
    '/old': moved('/packed'),
    '/lost': { status: 404, body: 'Not here' },
    '/cut': cutAfter('half', { 'content-length': 100 }),
  });
  const copy = newCopy();
  await copy.headless([`--warc-file=${name}`, '--tries=1', site.url()]);
  const records = await readWarc(path.join(copy.scratch, name));
  expect(records[0].type).toBe('warcinfo');
  const paths = (type) => records.flatMap((record) => (record.type === type ? record.path : [])).sort();
  expect([paths('request'), paths('response')]).toEqual(
    Array(2).fill(site.requests.map((request) => request.path).sort()),
  );
  expect(records.of('request', '/old').field('WARC-Concurrent-To')).toBe(
    records.of('response', '/old').field('WARC-Record-ID'),
  );
  expect(records.of('response', '/packed')).toMatchObject({
    body: packed,
    head: expect.stringContaining('X-Odd-CASE: kept'),
  });
  expect(records.of('response', '/large.bin').body.equals(large)).toBe(true);
  expect(records.of('response', '/chunked').head).toMatch(
    /^HTTP\/1.1 200 Fine\r\n[^]*\nX-Archive-Orig-Transfer-Encoding: chunked/,
  );
  expect(['/chunked', '/lost', '/cut'].map((each) => String(records.of('response', each).body))).toEqual([
    'one two',
    'Not here',
    'half',
  ]);
  expect(records.filter(({ field }) => field('WARC-Truncated')).map((record) => record.path)).toEqual(['/cut']);
  expect(fs.readdirSync(copy.scratch).filter((each) => each.startsWith('a.'))).toEqual([name]);
});

test('no login, cookie, extra header or sign-in field is recorded', async () => {
  const site = await startSite({
    '/login': (request) =>
      request.method === 'GET' ? '<form method=post><input name=pin></form>' : { headers: { 'set-cookie': 'id=hush' } },
    '/': ({ headers }) =>
      headers.authorization
        ? sentAs('text/html', `Welcome ${headers.cookie.length}`, { 'set-cookie': 'b=hush', 'x-csrf-token': 'hush' })
        : { status: 401 },
  });
  const copy = newCopy();
  const flags = [
    '--user=me',
    '--password=hush',
    '--header=X-Mine: hush',
    '--login-url=/login',
    '--login-field=pin=hush',
  ];
  expect((await copy.headless(['--warc-file=a.warc', ...flags, site.url()])).code).toBe(0);
  const text = fs.readFileSync(path.join(copy.scratch, 'a.warc'), 'latin1');
  expect(text).toContain('Welcome 7');
  expect(text).not.toMatch(/hush|cookie|authorization/i);
});

test('an archive gets what the copy has already, and one that a kill tore is mended and added to', async () => {
  const [site, copy] = [await startSite({ '/': linking('a'), '/a': 'A' }), newCopy()];
  const file = path.join(copy.scratch, 'a.warc.gz');
  await copy.headless([site.url()]);
  site.take();
  site.pages['/a'] = stall;
  const killed = copy.headless(['--warc-file=a', site.url()]);
  await until(() => site.requests.some((request) => request.path === '/a'));
  killed.child.kill('SIGKILL');
  await killed;
  fs.appendFileSync(file, gzipSync('WARC/1.1\r\nWARC-Type: resp').subarray(0, 20));
  site.pages['/a'] = 'A';
  await copy.headless(['--warc-file=a', site.url()]);
  const records = await readWarc(file);
  expect(String(records.of('response', '/').body)).toBe(linking('a'));
  expect(String(records.of('response', '/a')?.body)).toBe('A');
});

test('sitesip wget records too, over its one connection', async () => {
  const [site, copy] = [await startSite({ '/old': { ...moved('/new'), body: 'Moved' }, '/new': 'New' }), newCopy()];
  expect((await copy.command(['wget', '--no-config', '--warc-file=a', site.url('/old')])).code).toBe(0);
  const records = await readWarc(path.join(copy.scratch, 'a.warc.gz'));
  expect(['/old', '/new'].map((each) => String(records.of('response', each).body))).toEqual(['Moved', 'New']);
  expect(site.sockets.size).toBe(1);
});

test('a file that is no archive is refused and left alone', async () => {
  const [site, copy] = [await startSite({ '/': 'Home' }), newCopy()];
  const file = copy.write('notes.warc', 'My notes');
  expect(await copy.headless(['--warc-file', file, site.url()])).toMatchObject({
    code: 10,
    stderr: expect.stringContaining('is no WARC file'),
  });
  expect([fs.readFileSync(file, 'utf8'), site.requests]).toEqual(['My notes', []]);
});
