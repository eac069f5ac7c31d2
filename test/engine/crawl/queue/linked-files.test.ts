import { expect, test } from 'vitest';
import { newCopy } from '../../../support/copy';
import { html, linking, moved, sentAs, startSite } from '../../../support/site';

const PLAIN = { runScripts: false };
const thumbnail = (to, picture) => `<a href="${to}"><img src="${picture}"></a>`;
const pdfLinking = (url) => `%PDF-1.4\n1 0 obj << /A << /S /URI /URI (${url}) >> >> endobj`;

test('documents and pictures above the start are taken, and lead no further', async () => {
  const site = await startSite({
    '/forms/': html(
      linking('/up/a.pdf', '/up/b.DOCX?v=2', '/get.php?file=c.epub', '/wiki/File:Plan.pdf', '/news/', 'next.html') +
        `${thumbnail('/up/big.jpg', '/up/small.jpg')}<a download href="/export/7">Price list</a>`,
    ),
    '/forms/next.html': linking('/wiki/File:Plan.pdf'),
    '/up/a.pdf': pdfLinking('/up/cited.pdf'),
    '/wiki/File:Plan.pdf': sentAs('text/html', linking('/up/plan.pdf')),
    '*': sentAs('application/octet-stream', 'content'),
  });
  const copy = newCopy();
  const { leftOut } = await copy.run(site.url('/forms/'), PLAIN);
  expect(site.take().join(' ')).toBe(
    '/export/7 /forms/ /forms/next.html /get.php?file=c.epub /up/a.pdf /up/b.DOCX?v=2 /up/big.jpg /up/small.jpg /wiki/File:Plan.pdf',
  );
  expect(leftOut).toEqual({ 'above-start': 2 });
  expect(copy.read(site, 'forms/index.html')).toContain('href="../up/a.pdf"');
  expect(copy.read(site, 'forms/index.html')).toContain(`href="${site.url('/wiki/File:Plan.pdf')}"`);
  const update = await copy.run(site.url('/forms/'), { ...PLAIN, prune: true });
  expect(update.counts).toMatchObject({ unchanged: 8, new: 0, removed: 0 });
});

test('a server that supplies pictures or styles supplies files too, whichever page shows that', async () => {
  const [pictures, styles, other] = await Promise.all(
    [1, 2, 3].map(() => startSite({ '*': sentAs('application/octet-stream', 'content') })),
  );
  const site = await startSite({
    '/': html(
      linking(
        styles.url('/terms.pdf'),
        other.url('/paper.pdf'),
        other.url('/'),
        pictures.url('/about'),
        'late',
        'out',
      ) +
        thumbnail(pictures.url('/img/a/Xy7=s1600'), pictures.url('/img/a/Xy7=s320')) +
        thumbnail(pictures.url('/profile/ann'), pictures.url('/avatar/ann')),
    ),
    '/late': html('', `<link rel="stylesheet" href="${styles.url('/site.css')}">`),
    '/out': linking(),
  });
  const copy = newCopy();
  const { stdout } = await copy.headless(['--no-run-scripts', site.url()]);
  expect(pictures.take()).toEqual(['/avatar/ann', '/img/a/Xy7=s1600', '/img/a/Xy7=s320']);
  expect([styles.take(), other.take()]).toEqual([['/site.css', '/terms.pdf'], []]);
  expect(copy.read(site, 'index.html')).toContain(`href="../${styles.folder}/terms.pdf`);
  expect(stdout).toContain('1 × a linked document or picture on another server (see --linked-files=any)');
  await copy.run(site.url(), { ...PLAIN, linkedFiles: 'any' });
  expect(other.take()).toEqual(['/paper.pdf']);
});

test('a linked file follows its redirect, and obeys the other rules', async () => {
  const names = ['old.pdf', 'large.pdf', 'secret.pdf', 'a.zip', 'closed.pdf', 'big.png'];
  const site = await startSite({
    '/robots.txt': 'User-agent: *\nDisallow: /up/closed',
    '/a/': linking(...names.map((name) => `/up/${name}`)),
    '/up/old.pdf': moved('/store/new.pdf'),
    '/store/new.pdf': pdfLinking('/a/hidden.html'),
    '/up/large.pdf': 'x'.repeat(5000),
  });
  const rules = { maxSizeBytes: 4000, patterns: ['- *secret*'], extensionFilter: 'reject', extensions: ['zip'] };
  const { leftOut } = await newCopy().run(site.url('/a/'), { ...PLAIN, ...rules, images: 'none' });
  expect(site.take()).toEqual(['/a/', '/store/new.pdf', '/up/large.pdf', '/up/old.pdf']);
  expect(leftOut).toEqual({ size: 1, pattern: 1, extension: 1, robots: 1, 'above-start': 1 });
});

test("each request tells as much of its page's address as the page's policy allows", async () => {
  const other = await startSite({ '*': 'picture' });
  const pictures = (name, attribute = '') =>
    `<img ${attribute} src="/${name}.png"><img ${attribute} src="${other.url(`/${name}.png`)}">`;
  const site = await startSite({
    '/': html(pictures('plain') + pictures('none', 'referrerpolicy="no-referrer"') + linking('meta', 'header')),
    '/meta': html(
      pictures('meta') + pictures('own', 'referrerpolicy="unsafe-url"'),
      '<meta name="referrer" content="same-origin">',
    ),
    '/header': sentAs('text/html', html(pictures('header')), { 'referrer-policy': 'no-referrer, origin, unknown' }),
    '*': 'picture',
  });
  const told = ({ requests }) =>
    Object.fromEntries(
      requests
        .splice(0)
        .filter(({ path }) => path.endsWith('.png'))
        .map(({ path, headers }) => [path.slice(1, -4), headers.referer?.replace(site.url(), '/')]),
    );
  const copy = newCopy();
  // The second run reads no page, and still knows.
  for (const outcome of ['new', 'unchanged']) {
    expect((await copy.run(site.url(), PLAIN)).counts[outcome]).toBe(13);
    expect(told(site)).toEqual({ plain: '/', none: undefined, meta: '/meta', own: '/meta', header: '/' });
    expect(told(other)).toEqual({ plain: '/', none: undefined, meta: undefined, own: '/meta', header: '/' });
  }
});

test('a guess that misses is asked for once and not reported, unless a link names it too', async () => {
  const guesses = '<div data-zoom="/gone.png" data-poster-url="/soft.png" data-file="/both.pdf"></div>';
  const site = await startSite({
    '/': html(guesses + linking('a')),
    '/a': html(guesses + linking('/both.pdf')),
    '/soft.png': sentAs('text/html', html('Not here')),
  });
  const copy = newCopy();
  const { problems, counts } = await copy.run(site.url(), PLAIN);
  expect(site.take().filter((path) => path.endsWith('png'))).toEqual(['/gone.png', '/soft.png']);
  expect(problems.map(({ url }) => url)).toEqual([site.url('/both.pdf')]);
  expect(counts).toMatchObject({ new: 2, broken: 1, 'left-out': 0 });
  expect(copy.read(site, 'index.html')).toContain('data-zoom="/gone.png"');
});

test('a live broadcast is not waited for', async () => {
  const endless = (headers) => (_, response) => void response.writeHead(200, headers).write('on air');
  const site = await startSite({
    '/': html('<audio src="/live.mp3"></audio><img src="/camera">'),
    '/live.mp3': endless({ 'content-type': 'audio/mpeg', 'icy-name': 'Radio' }),
    '/camera': endless({ 'content-type': 'multipart/x-mixed-replace; boundary=x' }),
  });
  const { leftOut, exitCode, problems } = await newCopy().run(site.url(), PLAIN);
  expect([leftOut, exitCode, problems[0].detail]).toEqual([{ limit: 2 }, 0, expect.stringContaining('live')]);
});

test("a link's choice of language does not stick, while the start URL's does", async () => {
  const site = await startSite({
    '*': ({ url, headers }) => {
      const [, next = '1', asked] = /^\/(\d)?(?:\?lang=(\w+))?/.exec(url);
      const body = `In ${asked ?? headers.cookie ?? 'en'}. ${linking('?lang=fr', `/${Math.min(3, Number(next) + 1)}`)}`;
      return sentAs('text/html', body, asked && { 'set-cookie': `site_lang=${asked}` });
    },
  });
  for (const [start, text] of [
    ['/', 'In en.'],
    ['/?lang=de', 'In site_lang=de.'],
  ]) {
    const copy = newCopy();
    await copy.run(site.url(start), { ...PLAIN, connections: 1 });
    expect(copy.read(site, '3.html')).toContain(text);
  }
});
