#!/usr/bin/env node
// Stands in for fpm, which electron-builder would download and Debian lacks. It builds the deb with dpkg-deb.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';

const FIELDS = {
  name: 'Package',
  architecture: 'Architecture',
  maintainer: 'Maintainer',
  url: 'Homepage',
  category: 'Section',
  'deb-priority': 'Priority',
  description: 'Description',
};
const SCRIPTS = { 'after-install': 'postinst', 'after-remove': 'postrm' };
const OTHERS = ['s', 't', 'version', 'package', 'vendor', 'license', 'deb-compression'];
const named = [...Object.keys(FIELDS), ...Object.keys(SCRIPTS), ...OTHERS].map((name) => [name, { type: 'string' }]);
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { ...Object.fromEntries(named), force: { type: 'boolean' }, d: { type: 'string', multiple: true } },
});

const root = fs.mkdtempSync(path.join(os.tmpdir(), 'sitesip-deb-'));
process.once('exit', () => fs.rmSync(root, { recursive: true }));
const put = (from, to) => fs.cpSync(from, path.join(root, to), { recursive: true });
for (const pair of positionals) put(...pair.split('='));
for (const [option, name] of Object.entries(SCRIPTS)) {
  put(values[option], `DEBIAN/${name}`);
  fs.chmodSync(path.join(root, 'DEBIAN', name), 0o755);
}
const fields = Object.entries(FIELDS).map(([option, field]) => `${field}: ${values[option]}\n`);
const control = [`Version: ${values.version}\n`, `Depends: ${values.d.join(', ')}\n`, ...fields];
fs.writeFileSync(path.join(root, 'DEBIAN/control'), control.join(''));
execFileSync('chmod', ['-R', 'go=rX', root]);
execFileSync('dpkg-deb', ['--root-owner-group', '-Znone', '--build', root, values.package]);
