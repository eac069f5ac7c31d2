import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { parseCommandLine } from '../../electron/cli/command-line';
import { argumentsFor, quoteCommand } from '../../electron/cli/write-command';
import { DEFAULTS, type Options } from '../../shared/options/schema';

const WORDS = ['plain', '', 'a b', "it's", '$HOME `id` *', 'a%20b', 'back\\\\slash\\%', '"q"', '~', 'é;&|#', "\\'"];
const wordsSeenByShell = (command: string) =>
  execFileSync('sh', ['-c', command], { encoding: 'utf8' }).split('\n').slice(0, -1);

test('the arguments give the options back, whatever the stored setup is', () => {
  const options: Partial<Options> = {
    links: 'same-server',
    patterns: ['- */a b/*', '+ re:\\.pdf$'],
    maxSizeBytes: 1536,
    robots: false,
    waitSeconds: 0.5,
  };
  const setup = { ...DEFAULTS, maxDepth: 2, extensions: ['zip'], sitemapUrls: ['/s'], userAgent: 'X', prune: true };
  const line = parseCommandLine(argumentsFor({ folder: '/my copies', starts: ['http://a.test/'], options }, setup));
  expect(line.operands).toEqual(['http://a.test/']);
  expect({ ...setup, ...line.options }).toEqual({ ...DEFAULTS, ...options, folder: '/my copies' });
});

test('no password is written', () => {
  const secrets = { password: 'hush', headers: ['X: hush'], proxy: 'http://me:hush@p.test' };
  expect(argumentsFor({ folder: '/c', starts: [], options: secrets }, { ...DEFAULTS, ...secrets })).toEqual(['-T/c']);
});

test('a shell reads the words back', () => {
  expect(wordsSeenByShell(quoteCommand(['printf', '%s\\n', ...WORDS], 'posix'))).toEqual(WORDS);
});

test('so it does after cron has taken its escapes out', () => {
  const line = quoteCommand(['printf', '%s\\n', ...WORDS], 'cron');
  expect(line).not.toMatch(/(?<!\\)%|\\\\/);
  expect(wordsSeenByShell(line.replaceAll('\\%', '%'))).toEqual(WORDS);
});

test('Windows doubles backslashes only before a quote', () => {
  expect(quoteCommand(['C:\\s.exe', '-TC:\\My sites\\', 'a\\"b', 'http://a.test/?a&b', ''], 'windows')).toBe(
    'C:\\s.exe "-TC:\\My sites\\\\" "a\\\\\\"b" "http://a.test/?a&b" ""',
  );
});
