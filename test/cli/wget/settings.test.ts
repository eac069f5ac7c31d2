// Wget's command line and start-up files, and the parts of its engine that need no server.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { parseArguments } from '../../../electron/cli/wget/arguments';
import { exitCodeOf } from '../../../electron/cli/wget/exit-codes';
import { helpText } from '../../../electron/cli/wget/help';
import { OPTION_NAMES, REFUSED } from '../../../electron/cli/wget/option-table';
import { translate } from '../../../electron/cli/wget/translate';
import { gatherSettings, parseWgetrc } from '../../../electron/cli/wget/wgetrc';
import { windowRequest } from '../../../electron/cli/window-request';
import { withScheme } from '../../../electron/engine/wget/addresses';
import { matchesWildcards } from '../../../electron/engine/wget/filters';
import { listedTimeMs } from '../../../electron/engine/wget/ftp/listing';
import { checkOptions } from '../../../shared/options/schema';

const settingsOf = (...args) => gatherSettings(parseArguments(['--no-config', ...args]).assignments, {});
const commandsOf = (bytes) => parseWgetrc(Buffer.from(bytes), 'rc').map(({ name, value }) => [name, value]);

test.each([
  [['-drc', '-olog', '-t', '3'], { debug: true, recursive: true, continue: true, 'output-file': 'log', tries: 3 }],
  [['-qO-', '-nvH', '-rnp'], { 'output-document': '-', verbose: false, 'host-directories': false, parent: false }],
  [['--recu', '--tri=inf', '--no-check'], { recursive: true, tries: Infinity, 'check-certificate': false }],
  [['--glob=off', '--no-clobber=off', '--html-extension'], { glob: false, clobber: true, 'adjust-extension': true }],
  [['-m', '-l2', '--no-timestamping'], { recursive: true, level: 2, timestamping: false, 'remove-listing': false }],
  [['-T5', '--read-timeout=1.5m'], { 'dns-timeout': 5, 'connect-timeout': 5, 'read-timeout': 90 }],
  [['-X', '/a', '-X', '', '-X/b, /c', '-X/d'], { 'exclude-directories': ['/b', '/c', '/d'] }],
  [['--limit-rate=2.5k', '--backups', '--no-xattr'], { 'limit-rate': 2560, backups: 1 }],
  [['-e', 'No_Parent = on', '-erobots=off', '-U', '-x'], { parent: false, robots: false, 'user-agent': '-x' }],
])('%j', (args, expected) => {
  expect(settingsOf(...args)).toMatchObject(expected);
});

test('options may follow URLs, until --', () => {
  expect(parseArguments(['a', '-o', 'log', '-', '--', '-x']).operands).toEqual([0, 3, 5]);
});

test.each([
  [['--tr=1'], '--tr is ambiguous: it could be --tries, --trust-server-names.'],
  [['--tea'], 'There is no option --tea'],
  [['-rz'], 'There is no option -z'],
  [['-nz'], 'There is no option -nz'],
  [['--level'], '--level needs a value.'],
  [['--wait=soon'], '--wait takes a time such as 30, 0.5, 10m or 2h, not "soon".'],
  [['--header=A: b\r\nC: d'], '--header takes one header line such as "Name: value".'],
  [['--secure-protocol=SSLv3'], 'not "SSLv3"'],
  [['-e', 'tea=1'], '-e: there is no command "tea".'],
])('%j is turned down', (args, message) => {
  expect(() => settingsOf(...args)).toThrow(
    expect.objectContaining({ exitCode: 2, message: expect.stringContaining(message) }),
  );
});

test('each refused option is refused by name, and the guide lists just those', () => {
  for (const name of REFUSED.keys()) {
    expect(() => settingsOf(`--${name}=on`)).toThrow(`--${name} is not supported: `);
    expect(() => settingsOf('-e', `${name}=on`)).toThrow(`${name} is not supported: `);
  }
  const section = /### Refused\n(.*?)(\n#|$)/s.exec(fs.readFileSync('docs/migrating.md', 'utf8'))[1];
  const listed = [...section.matchAll(/^\|(.*?)\|/gm)].flatMap(([, cell]) => cell.match(/(?<=`--)[\w-]+/g) ?? []);
  expect(listed.sort()).toEqual([...REFUSED.keys()].sort());
});

test('the help names every option', () => {
  const help = helpText();
  expect(OPTION_NAMES.filter((name) => !new RegExp(`--(no-)?${name}\\b`).test(help))).toEqual([]);
});

test('a wgetrc reads the same however it was saved', () => {
  const text =
    '# a comment\r\n\r\n  DIR-prefix=caf\u00e9 \r\nuser_agent = "Tea 1"\r\npassword = a#b=c\r\nxattr = off\r\n';
  for (const bytes of [text, `\ufeff${text}`, Buffer.from(`\ufeff${text}`, 'utf16le'), Buffer.from(text, 'latin1')]) {
    expect(commandsOf(bytes)).toEqual([
      ['directory-prefix', 'caf\u00e9'],
      ['user-agent', 'Tea 1'],
      ['password', 'a#b=c'],
    ]);
  }
});

test('a bad line of a wgetrc is named by number, and not shown', () => {
  expect(() => commandsOf('tries = 3\npassword hunter2')).toThrow(/^rc, line 2: this is not a command[^2]*$/);
});

test('the translation is valid in the option schema', () => {
  const { common } = translate(
    settingsOf('-4', '-T2', '-Q1m', '--secure-protocol=TLSv1_3', '--header=Cookie: a=b'),
    {},
  );
  expect(checkOptions(common)).toMatchObject({
    ipFamily: 'ipv4',
    quotaBytes: 2 ** 20,
    oldestTls: '1.3',
    headers: ['cookie: a=b'],
  });
});

test('the lowest exit code counts, but 1 only alone', () => {
  expect([[], ['address'], ['server', 'address'], ['server', 'network']].map(exitCodeOf)).toEqual([0, 1, 8, 4]);
});

test('`wget` never opens the window', () => {
  expect(windowRequest(['wget'])).toBeUndefined();
});

test('a URL without a scheme is HTTP, or FTP with a colon before its path', () => {
  expect(['h/a', 'h:81/a', 'u:p@h', 'h:pub/a'].map(withScheme)).toEqual([
    'http://h/a',
    'http://h:81/a',
    'http://u:p@h',
    'ftp://h/pub/a',
  ]);
});

test.each([
  ['*.tar.*', 'a.tar.gz', true],
  ['[!a-c]?', 'b1', false],
  ['[]a]\\*', ']*', true],
  ['*a'.repeat(30) + 'b', 'a'.repeat(200), false],
])('the pattern %s', (pattern, name, matches) => {
  expect(matchesWildcards(pattern, name)).toBe(matches);
});

test("a listing's date without a year is the latest one that has passed", () => {
  const dates = ['Dec 30 10:05', 'Jan 2 10:05', 'Feb 03 2001', '02-03-01 04:05PM'];
  expect(dates.map((text) => new Date(listedTimeMs(text, new Date(2020, 0, 5))))).toEqual([
    new Date(2019, 11, 30, 10, 5),
    new Date(2020, 0, 2, 10, 5),
    new Date(2001, 1, 3),
    new Date(2001, 1, 3, 16, 5),
  ]);
});
