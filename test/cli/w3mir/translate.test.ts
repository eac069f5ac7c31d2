import { expect, test } from 'vitest';
import { readConfiguration } from '../../../electron/cli/w3mir/config-file';
import { Settings } from '../../../electron/cli/w3mir/settings';
import { translate } from '../../../electron/cli/w3mir/translate';
import { DEFAULTS, checkOptions } from '../../../shared/options/schema';

function read(content: string | Buffer, setup = DEFAULTS) {
  const settings = new Settings();
  readConfiguration(settings, Buffer.from(content), 'my.cfg');
  return translate(settings, setup, '/copy', 'my.cfg');
}

const CLEAN = `# A comment
Options: recurse, remove
URL: http://a.test/docs/start.html main
Also-quene: http://b.test/icons/ "my icons"
Quene: http://c.test/
Header: <p>Café – a copy</p>
Ignore: *.cgi
Fetch-RE: m/x/
umask 0x12
Pause: 2
Retries: 0
`;

test('a configuration becomes start URLs and valid options', () => {
  const { urls, options, notes } = read(CLEAN, { ...DEFAULTS, maxDepth: 1, from: 'me@a.test' });
  expect(urls).toEqual(['http://a.test/docs/start.html', 'http://b.test/icons/']);
  expect(checkOptions(options)).toMatchObject({
    scopes: ['http://a.test/docs/ main', 'http://b.test/icons/ my icons'],
    patterns: ['- url:/\\.cgi/', '+ url:/x/', '+ *'],
    pageHeader: '<p>Café – a copy</p>',
    prune: true,
    umask: '022',
    waitSeconds: 2,
    connections: 1,
    tries: 1,
    maxDepth: null,
    from: 'me@a.test',
  });
  expect(notes).toEqual(['my.cfg, line 5: http://c.test/ is outside the scopes, and is not fetched.']);
});

test.each([
  ['a byte-order mark and CRLF', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`],
  ['quoted values', CLEAN.replace(/^(Options|Ignore|Pause): (.*)/gm, '$1: "$2"')],
  ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
  ['Windows-1252', Buffer.from(CLEAN.replace('–', '\x96'), 'latin1')],
  ['capitals and spaces', CLEAN.replace(/^([\w-]+):(.*)/gm, (_, key, rest) => `\t${key.toUpperCase()} : ${rest} `)],
])('%s read like a clean file', (_, content) => expect(read(content)).toEqual(read(CLEAN)));

test.each([
  ['Colour: red', 'Colour is not a directive'],
  ['Options: recurse, fast', 'Options does not take "fast"'],
  ['Fixup: noindex', 'Fixup does not take "noindex"'],
  ['URL: http://b.test/', 'URL may be given only once'],
  ['Also: http://b.test/', 'Also needs a folder'],
  ['Also: http://b.test/ ../up', 'The folder "../up" must lie within the copy'],
  ['Also: http://b.test/ .sitesip', 'The folder ".sitesip" must lie within the copy'],
  ['Also: http://b.test/ /var/www', 'The folder "/var/www" must lie within the copy'],
  ['Quene: ftp://b.test/', '"ftp://b.test/" is not an http or https address'],
  ['Pause: soon', 'Pause takes a time'],
  ['Ignore: *.cgi # junk', 'A comment must have a line of its own'],
  ['Ignore: *.cgi *.map', 'Give one wildcard a line'],
  ['Pause:', 'Pause needs a value'],
  ['Umask: 277', 'Umask takes an octal mask'],
  ['Index-name: ../x', 'Index-name takes a file name'],
  ['Ignore-RE: m/a++/', 'The pattern has the possessive repeat'],
  ['Auth-User: me', 'Each Auth-User needs an Auth-Domain'],
  ['Auth-Domain: */*\nAuth-User: me', 'This Auth-Domain has no Auth-Passwd'],
  ['Options: input-urls', 'URLs are read from standard input only in batch mode'],
  ['Auth-Passwd hush', 'This is neither a comment nor a directive such as "Pause: 5".'],
])('%j is refused with its file and line', (line, message) => {
  expect(() => read(`URL: http://a.test/\n\n${line}`)).toThrow(`my.cfg, line 3: ${message}`);
});

const login = (domain, user) => `Auth-Domain: ${domain}\nAuth-User: ${user}\nAuth-Passwd: ${user}'s word\n`;

test('a login for any server goes to the copied servers alone, and never from https to http', () => {
  const { options } = read(
    `URL: http://a.test/\nAlso: https://b.test/x/ b\n${login('*/*', 'any')}${login('a.test:80/R', 'me')}`,
  );
  expect(checkOptions(options)).toMatchObject({
    servers: [{ baseUrl: 'https://b.test/', user: 'any', password: "any's word" }],
    realmLogins: ["http://me:me's%20word@a.test/R", "http://any:any's%20word@a.test/*"],
  });
});

test('two logins for one domain are refused', () => {
  expect(() => read(`URL: http://a.test/\n${login('a.test/One', 'me')}${login('a.test:80/One', 'you')}`)).toThrow(
    'my.cfg, line 5: my.cfg, line 2 has another login for this domain',
  );
});
