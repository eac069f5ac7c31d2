// An administrator's copy of real software leaves its data as it was.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { Database } from '../../electron/engine/mirror/catalog/database';
import { newCopy } from '../support/copy';
import { startServer } from './server';

const WIDEST = ['-Ls', '--no-robots', '-I+', '--assets=same-server', '--json'];
const login = (url, ...fields) => [`--login-url=${url}`, ...fields.map((field) => `--login-field=${field}`)];
const numbered = (count, text) => Array.from({ length: count }, (_, n) => text(n + 1));

/** Copies the site, which must bring each of `texts`, and returns the summary. */
async function copySite(args, texts) {
  const copy = newCopy();
  const { stdout, stderr } = await copy.headless([...WIDEST, ...args]);
  const saved = Object.values(copy.snapshot()).join();
  expect([stderr, texts.filter((text) => !saved.includes(text))]).toEqual(['', []]);
  const summary = JSON.parse(stdout.trim().split('\n').at(-1));
  console.log(summary.ending, summary.counts.new, 'saved; left out:', summary.leftOut);
  return summary;
}

/** Every row of every table but those that `skipped` matches. */
function rowsOf(file, skipped) {
  const db = new Database(file, { readOnly: true, timeout: 5000 });
  const tables = db
    .all("SELECT name FROM sqlite_master WHERE type = 'table'")
    .filter(({ name }) => !skipped.test(name));
  const rows = Object.fromEntries(tables.map(({ name }) => [name, db.all(`SELECT * FROM "${name}"`)]));
  db.close();
  return rows;
}

const filesOf = (folder) =>
  Object.fromEntries(
    fs
      .readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => path.join(entry.parentPath, entry.name))
      .map((file) => [file, fs.readFileSync(file, 'latin1')]),
  );

test('WordPress', async () => {
  const { file, url } = await startServer('wordpress');
  const sql = (text) => execFileSync('mariadb', ['-S', file('db.sock'), 'wp', '-N', '-e', text], { encoding: 'utf8' });
  sql("UPDATE wp_options SET option_value = '' WHERE option_name IN ('permalink_structure', 'rewrite_rules')");
  // Any visitor's first page makes WordPress store some defaults, and the first sign-in its keys.
  await (await fetch(url())).text();
  const tables = 'posts postmeta comments commentmeta terms term_relationships users'.split(' ');
  const data = () => [
    ...tables.map((name) => sql(`SELECT * FROM wp_${name}`)),
    sql("SELECT option_name, option_value FROM wp_options WHERE option_name NOT REGEXP 'transient|_key$|_salt$'"),
  ];
  const before = data();
  const texts = ['The secret blend', ...numbered(40, (n) => `Comment 3 on cup ${n}<`)];
  const { ending } = await copySite([...login('/wp-login.php', 'log=admin', 'pwd=sitesip-test-1'), url()], texts);
  expect([ending, data()]).toEqual(['finished', before]);
});

test('MediaWiki', async () => {
  const { file, url } = await startServer('mediawiki');
  // Caches, and the row that notes the sign-in.
  const data = () => rowsOf(file('db/my_wiki.sqlite'), /cache|module_deps|site_stats|^user$|^job$/);
  const before = data();
  const signIn = login('/index.php?title=Special:UserLogin', 'wpName=Admin', 'wpPassword=sitesip-test-1');
  // Its lists and histories have no end.
  await copySite(
    [...signIn, '-D3', '--max-time=120', url('/wiki/Tea_3')],
    numbered(22, (n) => `<b>Tea ${n}</b>`),
  );
  expect(data()).toEqual(before);
});

test('DokuWiki', async () => {
  const { file, url } = await startServer('dokuwiki');
  const data = () => ['data/pages', 'data/attic', 'data/media', 'data/locks', 'www/conf'].map(file).map(filesOf);
  const before = data();
  const signIn = login('/doku.php?do=login', 'u=admin', 'p=sitesip-test-1');
  await copySite(
    [...signIn, '-D3', '--max-time=120', url()],
    numbered(17, (n) => `>tea:cup${n}</h1>`),
  );
  expect(data()).toEqual(before);
});

test('Shaarli, whose data does change once the rule is lifted', async () => {
  const { file, url } = await startServer('shaarli');
  const data = () => fs.readFileSync(file('data/datastore.php'), 'latin1');
  const args = [...login('/login', 'login=admin', 'password=sitesip-test-1'), '-D3', url()];
  await (await fetch(url())).text();
  const before = data();
  const { ending } = await copySite(
    args,
    numbered(12, (n) => `Tea link ${n}.`),
  );
  expect([ending, data()]).toEqual(['finished', before]);
  await copySite(['--follow-actions', '--exclude=/admin/logout', ...args], []);
  expect(data()).not.toBe(before);
});

test('Redmine', async () => {
  const { file, url } = await startServer('redmine');
  // These note the sign-in, and the projects that the user last looked at.
  const data = () => rowsOf(file('redmine.sqlite'), /^(tokens|users|user_preferences|sqlite_sequence)$/);
  const before = data();
  const signIn = login('/login', 'username=admin', 'password=sitesip-test-1');
  const texts = ['The secret blend', 'Milk?', ...numbered(6, (n) => `Tasted ${n}`)];
  await copySite([...signIn, '-D3', '--max-time=120', url('/projects/tea')], texts);
  expect(data()).toEqual(before);
});
