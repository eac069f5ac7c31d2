// On real software, an ordinary update raises no alarm, and a notice with status 200 harms nothing.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { newCopy } from '../support/copy';
import { startServer } from './server';

const linksTo = (...paths) => paths.map((to) => `<a href="${to}">More</a>`).join(' ');

function copierOf(...args) {
  const copy = newCopy();
  async function run() {
    const { stdout } = await copy.headless(['-Ls', '-I+', '--assets=same-server', '--prune', '--json', ...args]);
    const summary = JSON.parse(stdout.trim().split('\n').at(-1));
    console.log(summary.ending, JSON.stringify(summary.counts));
    return summary;
  }
  return { copy, run };
}

test.each([
  ['mediawiki', '/wiki/Main_Page'],
  ['dokuwiki', '/'],
  ['shaarli', '/'],
])('an update of %s, whose pages carry stamps, finishes', async (name, start) => {
  const { run } = copierOf('-D3', (await startServer(name)).url(start));
  await run();
  expect(await run()).toMatchObject({ ending: 'finished', counts: { failed: 0 } });
});

test("WordPress's maintenance plug-in is kept out, and its new name and layout come through", async () => {
  const { file, url } = await startServer('wordpress');
  const { copy, run } = copierOf(url());
  await run();
  const before = copy.snapshot();
  const folder = file('www/wp-content/mu-plugins');
  let version = 0;
  // Under a new name each time, since PHP goes on running a changed file for a moment.
  function plugIn(code) {
    fs.rmSync(folder, { recursive: true, force: true });
    fs.mkdirSync(folder);
    fs.writeFileSync(`${folder}/${++version}.php`, `<?php ${code}`);
  }

  plugIn(
    `add_action('template_redirect', function () { if (!is_front_page() && !is_robots()) wp_die('Palaamme pian. ' . microtime(), '', 200); });`,
  );
  expect(await run()).toMatchObject({ ending: 'blocked', counts: { changed: 0, removed: 0 } });
  const after = copy.snapshot();
  expect(Object.keys({ ...before, ...after }).filter((name) => after[name] !== before[name])).toEqual([]);

  const menu = linksTo('/about/', '/about/team/', '/sample-page/');
  plugIn(`add_filter('render_block_core/navigation', fn() => '<nav>Shop and visit us in the old town ${menu}</nav>');`);
  execFileSync('mariadb', [
    '-S',
    file('db.sock'),
    'wp',
    '-e',
    "UPDATE wp_options SET option_value = 'Leaf & Co' WHERE option_name = 'blogname'",
  ]);
  expect(await run()).toMatchObject({ ending: 'finished', counts: { failed: 0 } });
  const pagesWith = (files, text) =>
    Object.keys(files).filter((name) => name.endsWith('.html') && files[name].includes(text));
  const hadMenu = pagesWith(before, ' wp-block-navigation"');
  expect(hadMenu.length).toBeGreaterThan(50);
  expect(pagesWith(copy.snapshot(), 'in the old town')).toEqual(expect.arrayContaining(hadMenu));
  expect(pagesWith(copy.snapshot(), 'Tea Notes</title>')).toEqual([]);
});
