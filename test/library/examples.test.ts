// Runs the examples of docs/library.md against the built package. A comment after console.log is what it prints.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { newCopy } from '../support/copy';
import { html, linking, moved, sentAs, startSite } from '../support/site';

const EXAMPLES = [...fs.readFileSync('docs/library.md', 'utf8').matchAll(/^```js\n([^]*?)^```/gm)].map(
  ([, code]) => code,
);
const MODIFIED = 'Mon, 01 Jun 2020 10:00:00 GMT';

const PAGES = {
  '/docs/': linking('tea.html', 'lost.html'),
  '/docs/tea.html': ({ headers }) =>
    headers['if-modified-since'] === MODIFIED
      ? { status: 304 }
      : sentAs('text/html; charset=iso-8859-1', Buffer.from('Thé vert', 'latin1'), { 'last-modified': MODIFIED }),
  '/login': html(
    '<form method=post action=/session><input type=hidden name=token value=7><input name=user><input type=password name=password></form>',
  ),
  '/session': async (request) =>
    String(Buffer.concat(await request.toArray())) === 'token=7&user=me&password=secret'
      ? { status: 303, headers: { ...moved('/me').headers, 'set-cookie': 'session=me' } }
      : { status: 403 },
  '/me': ({ headers }) =>
    `${headers['accept-language'] === 'fr' ? 'Bonjour' : 'Hello'}, ${headers.cookie.split('=')[1]}`,
};

function project() {
  const copy = newCopy();
  fs.mkdirSync(path.join(copy.scratch, 'node_modules'));
  fs.symlinkSync(process.cwd(), path.join(copy.scratch, 'node_modules/sitesip'));
  return copy;
}

test.each(EXAMPLES.map((code, index) => [index + 1, code]))('example %i prints what it says', async (_, code) => {
  const [site, user] = [await startSite(PAGES), project()];
  const file = user.write('example.mjs', code.replaceAll('https://example.org/', site.url()));
  const printed = [...code.matchAll(/console\.log.* \/\/ (.*)/g)].map(([, line]) => `${line}\n`).join('');
  expect(await user.command([], { words: [process.execPath, file] })).toEqual({ code: 0, stdout: printed, stderr: '' });
});

test("the examples pass the package's types, a wrong option does not, and nothing else is exported", async () => {
  const user = project();
  const wrong = "import { crawl } from 'sitesip';\nawait crawl('a.test', { maxDepth: 'deep', links: 'far' });";
  const files = [...EXAMPLES, wrong].map((code, index) => user.write(`example-${index}.mts`, code));
  const settings = {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: [],
    skipDefaultLibCheck: true,
  };
  const faults = ts.getPreEmitDiagnostics(ts.createProgram(files, settings)).map(({ file }) => file.fileName);
  expect(faults).toEqual([files.at(-1), files.at(-1)]);
  const listing = ['--input-type=module', '-e', "console.log(Object.keys(await import('sitesip')).join())"];
  const { stdout } = await user.command(listing, { words: [process.execPath] });
  expect(stdout).toBe(
    'SitesipError,crawl,createClient,diff,dropVersions,exportCopy,get,head,history,mirror,restore,serve,store,versions\n',
  );
});
