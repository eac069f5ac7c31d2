import { expect, test } from 'vitest';
import { parseCommandLine } from '../../electron/cli/command-line';
import { helpText } from '../../electron/cli/help';
import { windowRequest } from '../../electron/cli/window-request';
import { DEFAULTS, OPTIONS, OPTION_NAMES, checkOptions, formatOption, parseOption } from '../../shared/options/schema';

test.each([
  [
    ['-Tout', '-L-', '-I+', '-Aa', '-U-', '-P-'],
    { folder: 'out', links: 'none', images: 'same-server', objects: 'any', modifiedOnly: false, useProxy: false },
  ],
  [['-T', 'out', '-S', '1.5k', '-D', '3'], { folder: 'out', maxSizeBytes: 1536, maxDepth: 3 }],
  [['-S2M', '-S-', '-D-'], { maxSizeBytes: null, maxDepth: null }],
  [['-E.HTM; html,*.pdf tar.gz'], { extensionFilter: 'accept', extensions: ['htm', 'html', 'pdf', 'tar.gz'] }],
  [['-X'], { extensionFilter: 'reject' }],
  [
    ['--level', '2', '--reject=zip', '--no-parent'],
    { maxDepth: 2, extensionFilter: 'reject', extensions: ['zip'], links: 'below' },
  ],
  [
    ['--no-robots', '--strict', '--prune=off', '--wait=1.5m'],
    { robots: false, strict: true, prune: false, waitSeconds: 90 },
  ],
  [['--exclude=/a/*', '--include', '*.pdf'], { patterns: ['- /a/*', '+ *.pdf'] }],
  [['--header=A: 1', '--header', 'B: 2', '--password= x '], { headers: ['A: 1', 'B: 2'], password: ' x ' }],
  [['--sitemap=/map.xml'], { sitemapUrls: ['/map.xml'] }],
])('%j', (args, options) => expect(parseCommandLine(args).options).toEqual(options));

test('options stand anywhere, and -- ends them', () => {
  const { operands, switches } = parseCommandLine(['a.org', '--json', '@list', '--input-file', 'more', '--', '-odd']);
  expect([operands, [...switches]]).toEqual([['a.org', '@list', '@more', '-odd'], ['json']]);
});

test.each([
  ['-Lx', '-Lx is not an option; use one of -L- -Ld -Ls -La.'],
  ['-D0', '-D takes a whole number from 1 up, not "0".'],
  ['-S-5', '-S takes a size such as 5000, 200k, 1.5m or 2g, not "-5".'],
  ['-T', '-T needs a value.'],
  ['--level=', '--level needs a value.'],
  ['--constructor', '--constructor is not an option; sitesip --help lists them.'],
  ['--json=1', '--json takes no value.'],
  ['--assets=some', '--assets takes one of none, same-server, any, not "some".'],
  ['--header=A: 1\r\nB: 2', '--header takes one line of text.'],
  ['--header=Bearer token', '--header takes a request header such as "X-Token: abc".'],
  ['--exclude=re:(', expect.stringContaining('--exclude takes a rule')],
  ['--proxy=ftp://me:secret@host', expect.not.stringContaining('secret')],
])('%j is refused by name', (flag, message) => {
  expect(() => parseCommandLine([flag])).toThrow(expect.objectContaining({ exitCode: 1, message }));
});

test('every option has a valid default that survives being shown and typed back, and a line of help', () => {
  expect(checkOptions(DEFAULTS)).toEqual(DEFAULTS);
  for (const name of OPTION_NAMES.filter((each) => OPTIONS[each].flag)) {
    expect(parseOption(name, formatOption(name, DEFAULTS[name]), name)).toEqual(DEFAULTS[name]);
    expect(helpText()).toMatch(new RegExp(`--(\\[no-\\])?${OPTIONS[name].flag}\\b`));
  }
});

test('only options without anything to copy open the window', () => {
  expect(windowRequest(['-Ls'])).toEqual({ links: 'same-server' });
  for (const args of [['a.org'], ['--help'], ['-h'], ['--version'], ['-Lx'], ['report', 'dir']])
    expect(windowRequest(args)).toBeUndefined();
});

test('on Windows, a folder that has swallowed its closing quote is explained', () => {
  expect(() => parseCommandLine(['-TC:\\my dir" a.org'], 'win32')).toThrow('write -T "C:\\my dir".');
  expect(() => parseCommandLine(['-TD:" a.org'], 'win32')).toThrow('write -T "D:\\.".');
  expect(parseCommandLine(['-Tsay "tea"'], 'linux').options).toEqual({ folder: 'say "tea"' });
});
