import { execFileSync } from 'node:child_process';
import { expect, test } from './support/fixtures';

/** Only a run that renders sends a POST. */
const SHELL = `<title>Tea</title><div id="root"></div>
  <script>fetch('/query', { method: 'POST' }).then(() => root.append(6 * 7))</script>`;

test('an empty start page is noticed, and the remedy or the checkbox runs its scripts', async ({
  desktop,
  site,
  otherSite,
  computer,
}) => {
  site.routes = otherSite.routes = { '/': SHELL };
  await desktop.copy(site.url());
  await expect(desktop.summary).toContainText('almost empty until its scripts have run');
  await expect(desktop.summary).toContainText('Does not work: what scripts ask for by POST');
  await desktop.button('Run scripts first').click();
  await expect(desktop.summary).toContainText('1 changed');
  await expect(desktop.labelled('Run scripts first')).toBeChecked();
  await desktop.address.fill(otherSite.url());
  await expect(desktop.labelled('Run scripts first')).not.toBeChecked();
  await desktop.labelled('Run scripts first').check();
  await desktop.copy(otherSite.url());
  for (const { folder } of [site, otherSite])
    expect(computer.read(`${computer.copies}/${folder}/index.html`)).toContain('>42<');
});

test('the library exports one site as ZIP, through a template, as a book, as Markdown and as WARC', async ({
  desktop,
  site,
  otherSite,
  computer,
}) => {
  site.routes = otherSite.routes = { '/': '<title>Tea</title>Green' };
  await desktop.copy(otherSite.url());
  await desktop.copy(site.url());
  await desktop.showTab('Library');
  await expect(desktop.sites).toHaveCount(2);
  await desktop.chooseForSite('Export…');
  async function exportAs(kind: string, ...answers: string[]) {
    await desktop.page.getByRole('radio', { name: kind }).check();
    await desktop.answerFileDialog(...answers.map((name) => computer.path(name)));
    await desktop.button('Choose where…').click();
  }

  await exportAs('One ZIP archive', 'tea.zip');
  await expect(desktop.dialog.getByRole('status')).toContainText('1 file written');
  expect(String(execFileSync('unzip', ['-Z1', computer.path('tea.zip')]))).toBe(
    `index.html\n${site.folder}/index.html\n`,
  );

  computer.write('look/page.liquid', '{{ page.title }}: {{ page.content }}');
  await exportAs('your own look', 'look', `${computer.copies}/inner`);
  await expect(desktop.alert).toContainText('choose another folder');
  await exportAs('your own look', 'look', 'public');
  await expect.poll(() => computer.read(`public/${site.folder}/index.html`)).toBe('Tea: Green');

  await exportAs('EPUB', 'tea.epub');
  await expect(desktop.dialog.getByRole('status')).toContainText('1 page: 1 file written');
  expect(computer.read('tea.epub')).toContain('application/epub+zip');
  await desktop.labelled('What to export').selectOption('One page');
  await desktop.labelled('Address of the page').fill('/none');
  await exportAs('One Markdown file', 'tea');
  await expect(desktop.alert).toContainText('The copy has no page at /none');
  await desktop.labelled('Address of the page').fill(site.url());
  await exportAs('One Markdown file', 'tea');
  await expect(desktop.dialog.getByRole('status')).toContainText('1 page');
  expect(computer.read('tea.md')).toContain('# Tea\n\nGreen');

  await exportAs('WARC', 'tea.warc');
  await expect(desktop.summary).toContainText('1 unchanged');
  expect(computer.read('tea.warc')).toContain('<title>Tea</title>Green');
});
