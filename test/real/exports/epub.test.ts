// Books made of real sites, before the W3C's checker.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { newCopy } from '../../support/copy';
import { handbook } from '../../support/export-sites';
import { startSite } from '../../support/site';
import { startServer } from '../server';

const MANUAL = '/usr/share/doc/postgresql-doc-15/html';
const CHECK_MS = 1_200_000;

/** Returns the names in its table of contents. */
async function checkedBook(copy, ...args) {
  expect(await copy.command(['export', 'copy', '--epub=book.epub', ...args])).toMatchObject({ code: 0 });
  const book = path.join(copy.scratch, 'book.epub');
  const { stdout, stderr } = spawnSync('java', ['-jar', '/usr/share/java/epubcheck.jar', book], { encoding: 'utf8' });
  expect(stderr + stdout).toContain('No errors or warnings detected');
  const nav = execFileSync('unzip', ['-p', book, 'EPUB/nav.xhtml'], { encoding: 'utf8' });
  return [...nav.matchAll(/<a [^>]*>([^<]*)/g)].map(([, name]) => name);
}

test("PostgreSQL's manual, whole and by chapter", { timeout: CHECK_MS }, async () => {
  const site = await startSite({
    '*': ({ url }) => {
      const file = path.join(MANUAL, url === '/' ? 'index.html' : path.basename(url));
      return fs.existsSync(file) ? fs.readFileSync(file) : { status: 404 };
    },
  });
  const copy = newCopy();
  await copy.headless([site.url()]);
  const names = await checkedBook(copy);
  const sections = names.flatMap(
    (name) =>
      /^(\d+)\.(\d+)\. /
        .exec(name)
        ?.slice(1)
        .reduce((a, b) => a * 100 + Number(b), 0) ?? [],
  );
  expect([names.length > 1100, sections.length > 400]).toEqual([true, true]);
  expect(sections).toEqual(sections.toSorted((a, b) => a - b));
  expect(await checkedBook(copy, '--section=tutorial-start.html')).toEqual([
    'Chapter 1. Getting Started',
    '1.1. Installation',
    '1.2. Architectural Fundamentals',
    '1.3. Creating a Database',
    '1.4. Accessing a Database',
  ]);
});

test('WordPress', async () => {
  const [blog, copy] = [await startServer('wordpress'), newCopy()];
  await copy.headless([blog.url()]);
  const names = await checkedBook(copy);
  expect(names.slice(1, 3)).toEqual(['About', 'Team']);
  expect(names.filter((name) => /^Tasting|緑茶/.test(name))).toHaveLength(40);
});

test('a site whose markup is far from valid', async () => {
  const [site, copy] = [await startSite(handbook()), newCopy()];
  await copy.headless([site.url()]);
  expect(await checkedBook(copy)).toHaveLength(5);
});
