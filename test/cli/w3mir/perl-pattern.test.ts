import { expect, test } from 'vitest';
import { patternRule, readMatch, readSubstitution, readWildcard, rewriteRule } from '../../../electron/cli/w3mir/rules';
import { parsePatternRule } from '../../../shared/options/pattern-rule';
import { parseRewriteRule } from '../../../shared/options/rewrite-rule';

const HOST = 'http://a.test';
const matches = (expression, path) =>
  parsePatternRule(patternRule(false, expression, false)).matches({ urls: [HOST + path], paths: [path] });

test.each([
  ['*.cgi', '/x.cgi?q=1', '/xcgi'],
  ['/tmp?/', '/a/tmp1/b', '/a/tmp/b'],
  ['p[0-4].html', '/p3.html', '/p5.html'],
  ['p[^0-4].html', '/p5.html', '/p3.html'],
  ['/~a+(b)/*.GIF', '/~a+(b)/c/d.GIF', '/~a+(b)/d.gif'],
])('the wildcard %s covers %s and not %s', (wildcard, yes, no) => {
  expect([yes, no].map((path) => matches(readWildcard(wildcard), path))).toEqual([true, false]);
});

test.each([
  ['m/\\.gif$/i', '/a.GIF', '/a.gif?x'],
  ['m~/.*/.*/.*/.*/~', '/a/b/', '/a/'],
  ['m!\\Ahttp://a\\.test/x\\z!', '/x', '/xz'],
  ['m,^(?!http://a\\.test/keep),', '/drop', '/keep'],
  ['m/run.cgi\\b/', '/run.cgi?a', '/run.cgifu'],
  ['m/ \\/ a \\d+ $ /x', '/a12', '/a12b'],
  ['m/(?i)\\/[[:alpha:]_-]{2}$/', '/A-', '/a1'],
  ['m/\\Qa+b\\E\\077\\x41/', '/a+b?A', '/aab?A'],
  ['m/[]x]$/', '/]', '/y'],
  ['m~\\~(\\w)\\1~', '/~aa', '/~ab'],
])('%s matches %s and not %s', (pattern, yes, no) => {
  expect([yes, no].map((path) => matches(readMatch(pattern), path))).toEqual([true, false]);
});

test.each([
  ['s~/old/~/new/~i', '/OLD/old/', '/new/old/'],
  ['s/[[:punct:]]$/x/', '/a~', '/ax'],
  ['s/x/y/g', '/xx', '/yy'],
  ['s,/(\\d)(\\w)$,/${2}0\\1$3,', '/1b', '/b01'],
  ['s!/u/(?<who>\\w+)!/~$1\\$\\@$&!', '/u/me', '/~me$@/u/me'],
  ['s/\\?.*//', '/a?b', '/a'],
])('%s turns %s into %s', (rule, from, to) => {
  expect(parseRewriteRule(rewriteRule(readSubstitution(rule), false))(HOST + from)).toBe(HOST + to);
});

test.each([
  ['m/a++/', 'possessive repeat ++'],
  ['m/(?>a)/', 'group (?>'],
  ['m/a(?i)b/', 'group (?i'],
  ['m/(?{ 1 })/', 'group (?{'],
  ['m/(*FAIL)/', 'group (*'],
  ['m/a\\Kb/', '\\K'],
  ['m/\\p{L}/', '\\p'],
  ['m/$host/', 'variable $host'],
  ['m/me@example/', 'variable @example'],
  ['m/a{,3}/', 'repeat {,3}'],
  ['m/[[:^digit:]]/', 'class [:^digit:]'],
  ['m/(a)?\\1/', 'may not have matched'],
  ['m|a\\|b|', 'its delimiter'],
  ['m{a}', 'cannot be the delimiter'],
  ['m//', 'empty'],
  ['m/é/', 'percent-encoded'],
  ['m/(a/', 'never closed'],
  ['m/[z-a]/', 'not valid'],
  ['m/*a/', 'nothing to repeat'],
  ['m/a/b/', 'must be written as'],
  ['\\.gif$', 'must be written as'],
  ['s/a/lc($1)/e', 'modifier "e"'],
  ['s/(a)/\\U$1/', '\\U'],
  ['s/(a)/$1[0]/', '$1'],
  ['s/a/$ENV{HOME}/', '$ENV'],
  ['s/(?:(a)|b)+/$1/', 'unsure'],
  ['s/a/@-/', '@-'],
  ['s/a*?/-/g', 'may match nothing'],
])('%s is refused, naming %s', (pattern, cause) => {
  expect(() => (pattern.startsWith('s/') ? readSubstitution : readMatch)(pattern)).toThrow(cause);
});
