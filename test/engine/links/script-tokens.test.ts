import fs from 'node:fs';
import { createRequire } from 'node:module';
import { parse, tokTypes } from 'acorn';
import { expect, test } from 'vitest';
import { Tokens } from '../../../electron/engine/links/guesses/script-tokens';

const AWKWARD = [
  `<!-- 'no'\n a = b / c / 'd'; if (e) /'/.test("f\\"\\x41\\\r\n"); g = h++ / 2 + '/' // 'no'\n--> 'no'`,
  'a = `b${{ c: `d${e}` }.c}\\`$` + /[/"]\\/`/g.exec(\'f\'); /* "no" */ g.return / 2 + "/"',
  `function a() {} /"/.test(b); c = d[0] / 1.5e3 / (e) / "f"; return /'/`,
];

test.each([
  ...AWKWARD.map((code) => [code, code]),
  ['a whole library', fs.readFileSync(createRequire(import.meta.url).resolve('acorn'), 'utf8')],
])('finds the strings that a parser does in %s', (_, code) => {
  const tokens = [];
  parse(code, { ecmaVersion: 'latest', allowReturnOutsideFunction: true, onToken: tokens });
  const wanted = tokens
    .filter(({ type }) => type === tokTypes.string || type === tokTypes.template)
    .map(({ type, start, value }) => `${start + Number(type === tokTypes.string)} ${value}`);
  const strings = new Tokens(code).all.filter(({ kind }) => kind === 'string');
  expect(strings.map(({ start, value }) => `${start} ${value}`)).toEqual(wanted);
});
