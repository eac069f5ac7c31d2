// Copies on drives that lack what a system disk has: hard links, permissions, fine times or mapped files. It needs root.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { newCopy, scratchFolder, until } from '../../support/copy';
import { linking, stall, startSite } from '../../support/site';

const SFTP = `printf '#!/bin/sh\\nexec /usr/lib/openssh/sftp-server\\n' >ssh; chmod +x ssh; sshfs -o ssh_command="$PWD/ssh"`;
const MOUNTS = {
  exFAT: `truncate -s 2G image; mkfs.exfat image; device=$(losetup --find --show image)
    trap 'losetup --detach $device' EXIT; mount.exfat-fuse $device drive`,
  sshfs: `${SFTP} "server:$PWD/behind" drive`,
  'sshfs without mapped files': `${SFTP} -o direct_io "server:$PWD/behind" drive`,
  'a drive that refuses chmod': 'bindfs --chmod-deny behind drive',
};

function mount(kind) {
  const cwd = scratchFolder();
  execFileSync('sh', ['-ec', `mkdir drive behind; ${MOUNTS[kind]}`], { cwd, stdio: 'ignore' });
  const drive = path.join(cwd, 'drive');
  onTestFinished(() => void execFileSync('umount', ['--lazy', drive]));
  return path.join(drive, 'copy');
}

test.each(Object.keys(MOUNTS))('on %s, a copy is locked, resumed after a kill, updated and restored', async (kind) => {
  const [folder, { command }] = [mount(kind), newCopy()];
  // Large enough for its earlier version to be kept by a hard link, where there are any.
  const [first, second] = ['1', '2'].map((digit) => Buffer.alloc(20 * 1024 * 1024, digit));
  const pages = {
    '/': linking('a.html', 'A.html', 'big.bin'),
    '/a.html': 'small',
    '/A.html': 'capital',
    '/big.bin': stall,
  };
  const site = await startSite(pages);
  const copy = () => command([`-T${folder}`, site.url()]);
  const top = path.join(folder, site.folder);
  const holds = (bytes) => fs.readFileSync(path.join(top, 'big.bin')).equals(bytes);

  const killed = copy();
  await until(() => fs.existsSync(top) && fs.readdirSync(top).length === 3);
  expect((await copy()).stderr).toContain('in use by another Sitesip run');
  expect((await command(['report', folder])).code).toBe(0);
  killed.child.kill('SIGKILL');
  await killed;

  pages['/big.bin'] = first;
  expect(await copy()).toMatchObject({ code: 0, stderr: '' });
  expect(fs.readdirSync(top)).toHaveLength(4);
  expect((await copy()).stdout).toContain('4 unchanged');
  pages['/big.bin'] = second;
  expect((await copy()).stdout).toContain('1 changed, 3 unchanged');
  expect(holds(second)).toBe(true);
  expect(await command(['restore', folder, '--run=1'])).toMatchObject({ code: 0, stderr: '' });
  expect(holds(first)).toBe(true);
  expect(await command(['export', folder, `--to=${folder}-out`])).toMatchObject({ code: 0, stderr: '' });
  expect((await command(['search', folder, 'capital'])).stdout).toContain('/A.html');
});

test('--umask says so where permissions cannot be set', async () => {
  const [folder, site] = [mount('a drive that refuses chmod'), await startSite({ '/': 'Home' })];
  const { code, stderr } = await newCopy().command([`-T${folder}`, '--umask=077', site.url()]);
  expect([code, stderr]).toEqual([10, expect.stringContaining('leave out --umask')]);
});
