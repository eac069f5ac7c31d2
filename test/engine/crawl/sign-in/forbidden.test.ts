// What the summary advises when the site answers 403.
import { expect, test } from 'vitest';
import { newCopy } from '../../../support/copy';
import { html, linking, startSite } from '../../../support/site';

const OPTIONS = { runScripts: false };
const BOTH_WAYS = expect.stringMatching(/^(?=.*--user-agent)(?=.*Sign in first)/);

test.each([
  ['a plain refusal', {}],
  ['a check for robots', { 'cf-mitigated': 'challenge' }],
])('%s of the start URL names both ways in, and takes neither unasked', async (_, headers) => {
  const site = await startSite({
    '/': (request) => (request.headers['user-agent'] === 'Browser' ? html('in') : { status: 403, headers }),
  });
  const copy = newCopy();
  expect(await copy.run(site.url(), OPTIONS)).toMatchObject({ exitCode: 10, message: BOTH_WAYS, signInAt: site.url() });
  expect(site.take()).toEqual(['/']);
  expect(await copy.run(site.url(), { ...OPTIONS, userAgent: 'Browser' })).toMatchObject({ exitCode: 0, notes: [] });
});

test('so does a site that turns to refusing everything', async () => {
  const paths = Array.from({ length: 40 }, (_, n) => `/${n}`);
  const site = await startSite({ '/': () => ((site.pages = { '*': { status: 403 } }), linking(...paths)) });
  expect(await newCopy().run(site.url(), OPTIONS)).toMatchObject({ ending: 'blocked', message: BOTH_WAYS });
});

test("refused pages get one note, and another server's pictures none", async () => {
  const other = await startSite({ '*': { status: 403 } });
  const site = await startSite({ '/': html(`<img src="${other.url('/a.png')}">`), '*': { status: 403 } });
  expect((await newCopy().run(site.url(), OPTIONS)).notes).toEqual([]);
  site.pages['/'] = linking('/a', '/b');
  expect(await newCopy().run(site.url(), OPTIONS)).toMatchObject({ exitCode: 0, notes: [BOTH_WAYS] });
});
