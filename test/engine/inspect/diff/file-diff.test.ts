import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diffLines } from '../../../../electron/cli/diff-printer';
import { diffBlocks } from '../../../../electron/engine/inspect/diff/block-diff';
import { diffFile } from '../../../../electron/engine/inspect/diff/file-diff';
import { cutShort } from '../../../../electron/engine/inspect/diff/folding';

const URL = 'http://127.0.0.1/a/page';

function compare(before, after, type = 'text/html', charset?) {
  const [old, now] = [before, after].map((body) => ({ bytes: Buffer.from(body), type, charset }));
  return diffFile(
    { url: URL, change: 'changed', file: 'page', type, bytesBefore: old.bytes.length, bytesAfter: now.bytes.length },
    old,
    now,
  );
}
const printed = (file, how?) =>
  diffLines({ from: 1, to: 2, startedMs: 0, changes: [file], gone: [] }, { isAlone: true, ...how });
const shown = (...versions: Parameters<typeof compare>) =>
  printed(compare(...versions))
    .slice(3)
    .map((line) => line.slice(2))
    .filter((line) => line !== URL);
const paragraphs = (count, text) => Array.from({ length: count }, (_, at) => `<p>${text(at)}`).join('');

test.each([
  [
    'words',
    '<p>Tea costs <b>3.50</b> a cup today',
    '<p>Green tea costs 4.50 a cup',
    ['[-Tea-]{+Green tea+} costs [-3.50-]{+4.50+} a cup[- today-]'],
  ],
  ['a word put in', 'one two, three', 'one and two three', ['one{+ and+} two[-,-] three']],
  ['Chinese', '<p>我们今天去北京旅游。', '<p>我们明天去北京旅游。', ['我们[-今天-]{+明天+}去北京旅游。']],
  ['Japanese', '<p>私は東京に住んでいます', '<p>私は大阪に住んでいます', ['私は[-東京-]{+大阪+}に住んでいます']],
  [
    'a title',
    '<title>Old shop</title><h1>Shop</h1>',
    '<title>New shop</title><h1>Shop</h1>',
    ['Title: [-Old-]{+New+} shop', '# Shop'],
  ],
  [
    'a table',
    '<table><tr><td><p>Assam<td><p>4 €</table>',
    '<table><tr><td><p>Assam<td><p>5 €</table>',
    ['Assam | [-4-]{+5+} €'],
  ],
  [
    'indented code',
    '<pre>if a:\n  <b>b</b>()\nc()</pre>',
    '<pre>if a:\n  b()\n  c()</pre>',
    ['…', '      b()', '    {+  +}c()'],
  ],
  [
    'a block put before an edited one',
    '<li>We open at nine',
    '<li>Mind the step<li>We open at ten',
    ['• {+Mind the step+}', '• We open at [-nine-]{+ten+}'],
  ],
  ['a menu', '<nav>Home</nav>Tea', '<nav>Home Shop</nav>Tea', ['Only its menus changed.', 'Home{+ Shop+}']],
  [
    'what nobody sees',
    '<p>A  b<script>1</script><p hidden>x',
    '<div>A\nb<script>2</script><p hidden>y',
    ['It reads the same; only its markup or spacing changed.'],
  ],
  [
    'links and pictures',
    '<a href=x>Go</a><img src=/1.png>',
    '<a href=y>Go</a><img src=/1.png><img src=/2.png alt=Pot>',
    [
      'The text is the same.',
      'Link removed: [-http://127.0.0.1/a/x-] (Go)',
      'Link added: {+http://127.0.0.1/a/y+} (Go)',
      'Picture added: {+http://127.0.0.1/2.png+} (Pot)',
    ],
  ],
])('%s', (_, before, after, lines) => {
  expect(shown(before, after)).toEqual(lines);
});

test('each version is read in its own encoding', () => {
  const legacy = Buffer.from('<meta charset=shift_jis>\x93\x8c\x8b\x9e 1', 'latin1');
  expect(shown(legacy, Buffer.from('\ufeff東京 2', 'utf16le'))).toEqual(['東京 [-1-]{+2+}']);
  const [old, now] = ['\xf7\xe0\xe9 1', '\xf7\xe0\xe9 2'].map((text) => Buffer.from(text, 'latin1'));
  expect(shown(old, now, 'text/plain', 'windows-1251')).toEqual(['    чай [-1-]{+2+}']);
});

test('a change keeps its heading and its neighbours, and the rest is folded', () => {
  const long = 'word '.repeat(200);
  const page = (price) => `<p>Top<h2>Prices</h2>${paragraphs(9, (at) => (at === 5 ? `${long}${price}` : `P${at}`))}`;
  expect(shown(page(3), page(4))).toEqual([
    ...['…', '# Prices', '…', 'P4'],
    expect.stringMatching(/^…( word){15,20} \[-3-\]\{\+4\+\}$/),
    ...['P6', '…'],
  ]);
});

test("a site's control characters never reach the terminal, and colours are there only when asked for", () => {
  const file = compare('a \x1b[2J b', 'a \x1b]0;x\x07 \x9b\u202e b', 'text/plain');
  expect(printed({ ...file, title: '\x1b[1m' }).join('')).not.toMatch(/[\p{Cc}\u202e]/u);
  expect(printed(compare('a b', 'a c'), { hasColour: true }).at(-1)).toBe(
    '  a \x1b[31m[-b-]\x1b[0m\x1b[32m{+c+}\x1b[0m',
  );
});

test('any other file has its sizes', () => {
  expect(printed(compare('x'.repeat(2048), 'x'.repeat(2049), 'image/png')).at(-1)).toBe(
    `  changed ${URL}: 2,048 B → 2,049 B`,
  );
});

test('the pieces of a difference make up both texts', () => {
  const line = fc.array(fc.constantFrom('a', 'bb', ' ', '  ', ',', '茶', '👩‍🔬'), { minLength: 1 });
  const text = fc.array(line.map((parts) => ({ kind: 'code', text: parts.join('').trimEnd() || 'a' })));
  const without = (lines, mark) =>
    lines
      .filter(({ change }) => change !== mark)
      .map(({ pieces }) => ({
        kind: 'code',
        text: pieces.map((piece) => (piece.mark === mark ? '' : piece.text)).join(''),
      }));
  fc.assert(
    fc.property(text, text, (before, after) => {
      const lines = diffBlocks(before, after);
      expect([without(lines, 'added'), without(lines, 'removed')]).toEqual([before, after]);
    }),
  );
});

test('huge, rewritten and shuffled pages take bounded work', () => {
  const before = paragraphs(10_000, (at) => `Row ${at}`);
  const edited = compare(
    before,
    paragraphs(10_000, (at) => `Row ${at}${at % 5 ? '' : ' more'}`),
  );
  expect(edited.lines.filter(({ change }) => change === 'same')).toHaveLength(3999);
  const numbers = Array.from({ length: 20_000 }, (_, at) => at);
  const reversed = compare(numbers.join(' '), numbers.toReversed().join(' '));
  expect(reversed).toMatchObject({ wordsAdded: 20_000, wordsRemoved: 20_000 });
  expect(cutShort(reversed).isCut).toBe(true);
  expect(JSON.stringify(cutShort(reversed)).length).toBeLessThan(151_000);
});
