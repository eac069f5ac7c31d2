import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { fromData, fromPage, fromScript } from './guessing';

type Item = string | number | Item[];

function cbor(item: Item): Buffer {
  if (typeof item === 'number') return Buffer.from([0x19, item >> 8, item & 255]);
  if (typeof item === 'string')
    return Buffer.concat([Buffer.from([0x60 + Buffer.byteLength(item)]), Buffer.from(item)]);
  return Buffer.concat([Buffer.from([0x80 + item.length]), ...item.map(cbor)]);
}

const signed = (bytes: Buffer) => Buffer.concat([Buffer.from('pagefind_dcd'), bytes]);

test.each([
  ['/x/_pagefind/pagefind-ui.js', 'class PagefindUI{}', '/x/_pagefind/pagefind.js'],
  ['/x/_astro/s.js', 'new U({bundlePath:"/x/".replace(/\\/$/,"")+"/pagefind/",a:1})', '/x/pagefind/pagefind.js'],
  ['/js/s.js', 'const{PagefindUI:U}=await load();new U({})', '/pagefind/pagefind.js'],
  ['/js/s.js', 'import(withBase("/_pagefind/pagefind.js"))', '/_pagefind/pagefind.js'],
  ['/docs/assets/s.js', 'import(`${base}pagefind/pagefind.js`)', '/docs/pagefind/pagefind.js'],
  ['/docs/assets/s.js', 'import(base+"/pagefind/pagefind.js")', '/docs/pagefind/pagefind.js'],
])('%s with %s', (path, code, bundle) => expect(fromScript(path, code)).toEqual([bundle]));

test('a page names the folder', () => {
  expect(fromPage('/', '<pagefind-config bundle-path="/find/"></pagefind-config>')).toEqual(['/find/pagefind.js']);
});

test('the script leads to the languages, and those to their lists', () => {
  expect(fromScript('/p/pagefind.js', 'get(`${base}pagefind-entry.json`)')).toEqual(['/p/pagefind-entry.json']);
  const entry = { languages: { en: { hash: 'en_1', wasm: 'en' }, zh: { hash: 'zh_2', wasm: null } } };
  expect(fromData('/p/pagefind-entry.json?ts=1', JSON.stringify(entry))).toEqual([
    '/p/pagefind.en_1.pf_meta',
    '/p/wasm.en.pagefind',
    '/p/pagefind.zh_2.pf_meta',
    '/p/wasm.unknown.pagefind',
  ]);
});

test('a list names indexes, filters and fragments, packed or not', () => {
  const pages = [
    ['en_a', 300],
    ['en_b', 2, ''],
    ['en_c', 2, 'en_g'],
    ['en_d', 2, 'en_g'],
  ];
  const list = signed(cbor(['1.0', pages, [['', '茶', 'en_i']], [['tag', 'en_f']], []]));
  for (const bytes of [list, gzipSync(list)])
    expect(fromData('/p/pagefind.en_1.pf_meta', bytes)).toEqual([
      '/p/index/en_i.pf_index',
      '/p/filter/en_f.pf_filter',
      '/p/fragment/en_a.pf_fragment',
      '/p/fragment/en_b.pf_fragment',
      '/p/fragment/en_g.pf_fragment',
    ]);
});

test.each([
  ['unpacks without end', gzipSync(Buffer.concat([signed(cbor(['1.0', [['en_a', 1]]])), Buffer.alloc(17 << 20)]))],
  ['claims more than it holds', signed(Buffer.from([0x9a, 0xff, 0xff, 0xff, 0xff]))],
  ['nests without end', signed(Buffer.alloc(1000, 0x81))],
])('a list that %s gives nothing', (_, bytes) => expect(fromData('/p/a.pf_meta', bytes)).toEqual([]));
