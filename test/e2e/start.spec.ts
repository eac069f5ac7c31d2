import { ROOT } from '../../build/project.mjs';
import { command } from './support/command';
import { expect, test } from './support/fixtures';

const NPM_START = ['npm', '--prefix', ROOT, '--silent', '--no-update-notifier', 'start', '--'];

test('npm start copies with no display, from where the user stands', async ({ site, computer }) => {
  site.routes = { '/': 'Home' };
  computer.write('list.txt', site.url());
  const copied = await command(computer, [...NPM_START, '@list.txt', '-Tout', '--quiet']);
  expect(copied).toEqual({ code: 0, stdout: '', stderr: '' });
  expect(computer.copyOf(site, 'out')).toEqual(['index.html']);
  expect((await command(computer, [...NPM_START, site.url('/missing.html')])).code).toBe(10);
});
