// A file that another program holds costs that file alone.
import { execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { readSiteFacts } from '../../../../electron/engine/inspect/site-facts';
import { removeSite } from '../../../../electron/engine/mirror/remove-site';
import { newCopy, until } from '../../../support/copy';
import { html, linking, startSite } from '../../../support/site';

const IS_ROOT = process.getuid() === 0;
/** Root may read anything, unless it gives that up. */
const AS_USER = { through: IS_ROOT ? ['setpriv', '--bounding-set=-dac_override,-dac_read_search'] : [] };

/** Keeps a file, which must be alone in its folder, from being replaced or removed, as a viewer does on Windows. */
function hold(file, attribute = 'i') {
  const command = (isOn) =>
    IS_ROOT ? ['chattr', (isOn ? '+' : '-') + attribute, file] : ['chmod', isOn ? '555' : '755', path.dirname(file)];
  const set = (isOn) => execFileSync(command(isOn)[0], command(isOn).slice(1));
  const release = () => void (fs.existsSync(file) && set(false));
  set(true);
  onTestFinished(release);
  return Object.assign(release, {
    later: (seconds) => spawn('sh', ['-c', `sleep ${seconds}; "$@"`, 'sh', ...command(false)]),
  });
}

const pagesOf = (age) => ({ '/': linking('d/plan.pdf', 'a'), '/d/plan.pdf': `%PDF ${age}`, '/a': html(`Tea ${age}`) });

async function copied() {
  const [site, copy] = [await startSite(pagesOf('1')), newCopy()];
  await copy.run(site.url());
  site.take();
  return { site, copy, plan: copy.path(site, 'd/plan.pdf') };
}

describe('in an update', () => {
  test('it fails by name, blocks no other site, and is published later with no second download', async () => {
    const { site, copy, plan } = await copied();
    site.pages = pagesOf('2');
    const release = hold(plan);
    const failure = {
      url: site.url('/d/plan.pdf'),
      outcome: 'failed',
      detail: expect.stringContaining('d/plan.pdf cannot be replaced'),
    };
    const first = await copy.run(site.url());
    expect(first).toMatchObject({ ending: 'finished', exitCode: 10, counts: { changed: 1, failed: 1 } });
    expect(first.events.filter(({ url }) => url === failure.url)).toMatchObject([failure]);
    expect([copy.read(site, 'a.html'), copy.read(site, 'd/plan.pdf')]).toEqual([html('Tea 2'), '%PDF 1']);

    expect((await copy.run((await startSite({ '/': 'other' })).url())).exitCode).toBe(0);
    expect(await copy.run(site.url())).toMatchObject({ exitCode: 10, problems: [failure] });
    release();
    site.take();
    expect(await copy.headless([site.url()])).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('plan.pdf is no longer in use'),
    });
    expect([copy.read(site, 'd/plan.pdf'), site.take(200)]).toEqual(['%PDF 2', []]);
    expect(fs.readdirSync(path.join(copy.folder, '.sitesip/pending'))).toEqual([]);
  });

  test('a short hold is waited out', async () => {
    const { site, copy, plan } = await copied();
    const release = hold(plan);
    site.pages['/d/plan.pdf'] = () => (release.later(0.1), '%PDF 2');
    expect(await copy.run(site.url())).toMatchObject({ exitCode: 0, counts: { changed: 1 } });
  });

  test.each(['before', 'after'])('what the user saved in it %s that run is kept', async (when) => {
    const { site, copy, plan } = await copied();
    if (when === 'before') fs.writeFileSync(plan, 'my notes');
    const release = hold(plan);
    for (const age of ['2', '3']) {
      site.pages = pagesOf(age);
      expect((await copy.run(site.url())).counts.failed).toBe(1);
    }
    release();
    if (when === 'after') fs.writeFileSync(plan, 'my notes');
    await copy.run(site.url());
    expect([copy.read(site, 'd/plan.pdf'), copy.read(site, 'd/plan.edited.pdf')]).toEqual(['%PDF 3', 'my notes']);
  });

  test('one whose content stays is no trouble', async () => {
    const { site, copy, plan } = await copied();
    hold(plan);
    expect(await copy.run(site.url(), { modifiedOnly: false })).toMatchObject({
      exitCode: 0,
      counts: { unchanged: 3 },
    });
  });

  test('a page that cannot even be read fails alone', async () => {
    const { site, copy } = await copied();
    site.pages = pagesOf('2');
    fs.chmodSync(copy.path(site, 'a.html'), 0);
    const { code, stdout } = await copy.headless([site.url()], AS_USER);
    expect([code, stdout, copy.read(site, 'd/plan.pdf')]).toEqual([
      10,
      expect.stringContaining('a.html cannot be read'),
      '%PDF 2',
    ]);
  });
});

test('a large download that a scanner has opened is saved all the same', async () => {
  const copy = newCopy();
  const partial = path.join(copy.folder, '.sitesip/partial/1');
  const site = await startSite({
    '/big.bin': async (_, response) => {
      response.writeHead(200, { 'content-length': 400_001 }).write(Buffer.alloc(400_000, 1));
      await until(() => fs.existsSync(partial));
      release = hold(partial, 'a');
      response.end('!');
    },
  });
  let release;
  const { exitCode } = await copy.run(site.url('/big.bin'));
  release();
  expect([exitCode, copy.read(site, 'big.bin').length]).toEqual([0, 400_001]);
});

test('--prune names it, removes the rest, and removes it later', async () => {
  const { site, copy, plan } = await copied();
  site.pages = { '/': linking('b'), '/b': 'b' };
  const release = hold(plan);
  expect(await copy.run(site.url(), { prune: true })).toMatchObject({
    exitCode: 10,
    counts: { removed: 1 },
    problems: [{ detail: expect.stringContaining('d/plan.pdf cannot be removed') }],
  });
  release();
  expect(await copy.run(site.url(), { prune: true })).toMatchObject({ exitCode: 0, counts: { removed: 1 } });
  expect(copy.filesOf(site)).toEqual(['b.html', 'index.html']);
});

test('Remove names it, deletes the rest, and finishes later, with the version that waited', async () => {
  const { site, copy, plan } = await copied();
  const release = hold(plan);
  site.pages = pagesOf('2');
  await copy.run(site.url());
  const remove = () => removeSite({ folder: copy.folder, id: 1 }, true);
  await expect(remove()).rejects.toThrow(`${plan} cannot be deleted`);
  expect([copy.filesOf(site), (await readSiteFacts(copy.folder)).length]).toEqual([['d/plan.pdf'], 1]);
  release();
  expect([await remove(), copy.files(), await readSiteFacts(copy.folder)]).toEqual([0, [], []]);
});

describe('an export', () => {
  test('to a folder names it, writes the rest, and finishes later', async () => {
    const { site, copy } = await copied();
    const out = (file) => path.join(copy.scratch, 'out', site.folder, file);
    const publish = () => copy.command(['export', copy.folder, '--to=out']);
    await publish();
    site.pages = pagesOf('2');
    await copy.run(site.url());
    const release = hold(out('d/plan.pdf'));
    expect(await publish()).toMatchObject({
      code: 10,
      stderr: expect.stringContaining('d/plan.pdf cannot be replaced'),
    });
    expect(fs.readFileSync(out('a.html'), 'utf8')).toContain('Tea 2');
    release();
    expect([(await publish()).code, fs.readFileSync(out('d/plan.pdf'), 'utf8')]).toEqual([0, '%PDF 2']);
  });

  test('as ZIP names a file that it cannot read, and an archive that it cannot replace', async () => {
    const { copy, plan } = await copied();
    fs.chmodSync(plan, 0);
    const pack = () => copy.command(['export', copy.folder, '--zip=z/a.zip', '--json'], AS_USER);
    const { code, stdout } = await pack();
    expect([code, JSON.parse(stdout)]).toMatchObject([10, { written: 2, failed: [path.relative(copy.folder, plan)] }]);
    hold(path.join(copy.scratch, 'z/a.zip'));
    expect(await pack()).toMatchObject({ code: 10, stderr: expect.stringMatching(/Cannot write .*a\.zip/) });
  });
});
