import { expect, test } from './support/fixtures';

test('a dropped link fills the field, ready for Enter', async ({ desktop, site, computer }) => {
  site.routes = { '/dropped.html': 'Dropped' };
  await desktop.drop({ 'text/uri-list': site.url('/dropped.html'), 'text/plain': 'The title of the link' });
  await expect(desktop.address).toHaveValue(site.url('/dropped.html'));
  expect(site.requests).toEqual([]);
  await desktop.page.keyboard.press('Enter');
  await expect(desktop.summary).toContainText('1 new');
  expect(computer.copyOf(site)).toEqual(['dropped.html']);
});

test('dropped shortcuts and list files are copied in one run', async ({ desktop, site, computer }) => {
  const names = ['a.html', 'b.html', 'c.html', 'd.html', 'e.html'];
  site.routes = Object.fromEntries(names.map((name) => [`/${name}`, name]));
  const [a, b, c, d, e] = names.map((name) => site.url(`/${name}`));
  await desktop.drop({}, [
    computer.write('a.url', `[InternetShortcut]\r\nURL=${a}\r\n`),
    computer.write('b.webloc', `<plist><dict><key>URL</key><string>${b}</string></dict></plist>`),
    computer.write('c.desktop', `[Desktop Entry]\nType=Link\nURL=${c}\n`),
    computer.write('list.txt', Buffer.from(`\ufeff; my list\r\n${d}\r\n"${e}"\r\n`, 'utf16le')),
  ]);
  await expect(desktop.labelled('Addresses to copy')).toContainText('5 addresses');
  await desktop.button('Start').click();
  await expect(desktop.summary).toContainText('5 new');
  expect(computer.copyOf(site)).toEqual(names);
});

test('pasting edits the field, or takes the addresses out of a text', async ({ desktop, site, computer }) => {
  site.routes = { '/a.html': 'A', '/b.html': 'B' };
  await desktop.address.fill(site.url());
  await desktop.paste('a.html');
  await expect(desktop.address).toHaveValue(site.url('/a.html'));

  await desktop.page.getByRole('heading', { level: 1 }).click();
  await desktop.paste(site.url('/b.html'));
  await expect(desktop.address).toHaveValue(site.url('/b.html'));

  await desktop.paste(`Read ${site.url('/a.html')},\nand then ${site.url('/b.html')}.`);
  await expect(desktop.labelled('Addresses to copy')).toContainText('2 addresses');
  await desktop.page.keyboard.press('Enter');
  await expect(desktop.summary).toContainText('2 new');
  expect(computer.copyOf(site)).toEqual(['a.html', 'b.html']);
});

test('the next launch offers the last 15 addresses, newest first', async ({ launch, site, computer }) => {
  site.routes = { '/new.html': 'New', '/old-1.html': 'Old' };
  const old = Array.from({ length: 15 }, (_, n) => site.url(`/old-${n + 1}.html`));
  computer.write('setup/history.json', JSON.stringify({ urls: old }));
  const first = await launch();
  await first.copy(site.url('/new.html'));
  await first.app.close();

  const second = await launch();
  await second.button('Recent addresses').click();
  await expect(second.page.getByRole('listbox').getByRole('option')).toHaveText([
    site.url('/new.html'),
    ...old.slice(0, 14),
  ]);
  await second.page.getByRole('listbox').getByRole('option').nth(3).click();
  await expect(second.address).toHaveValue(site.url('/old-3.html'));

  for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await second.page.keyboard.press(key);
  await expect(second.address).toHaveValue(site.url('/old-1.html'));
  await expect(second.log).toBeHidden();
  await second.page.keyboard.press('Enter');
  await expect(second.summary).toContainText('1 new');
  expect(computer.copyOf(site)).toEqual(['new.html', 'old-1.html']);
});
