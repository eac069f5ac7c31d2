import { expect, test } from 'vitest';
import { guessLoads, MAX_GUESSES } from '../../../../electron/engine/links/loaders/guess-loads';
import { documentAt, fromData, fromPage, fromScript } from './guessing';

test('a guess has its role, no fragment and no password, and comes once', () => {
  const code = `__vite__mapDeps;m.f=["./a.js","./a.js","./a.css","https://me:secret@cdn.test/b.js"];
    x="/assets/p-12345678.png";y="/assets/f-12345678.woff2";new Worker("/w.js?v=1#main");new Worker("file:///w.js")`;
  expect(guessLoads(documentAt('script', '/assets/main-12345678.js', code))).toEqual([
    { url: 'https://site.test/assets/a.js', role: 'script' },
    { url: 'https://site.test/assets/a.css', role: 'style' },
    { url: 'https://cdn.test/b.js', role: 'script' },
    { url: 'https://site.test/assets/p-12345678.png', role: 'image' },
    { url: 'https://site.test/assets/f-12345678.woff2', role: 'asset' },
    { url: 'https://site.test/w.js?v=1', role: 'script' },
  ]);
});

test('a string that only looks like a path is no guess', () => {
  expect(fromScript('/js/a.js', 'f("./lib/b.js","/api/users.json","img/c.png","static/chunks/d.js")')).toEqual([]);
});

test("code in a page's prose is no guess", () => {
  const code = 'new Worker("w.js"); fetch("/search.json"); import("/pagefind/pagefind.js")';
  expect(fromPage('/', `<pre>${code}</pre><script>go()</script>`)).toEqual([]);
});

test('a document that one rule cannot read is left to the others', () => {
  expect(fromPage('/', '<script id="__NEXT_DATA__">{</script><script>fetch("/search.json")</script>')).toEqual([
    '/search.json',
  ]);
  expect(fromData('/pagefind/pagefind-entry.json', '<html>Not found')).toEqual([]);
});

test('one document gives only so many guesses', () => {
  const code = Array.from({ length: MAX_GUESSES + 5 }, (_, number) => `new Worker("${number}.js")`).join();
  expect(fromScript('/a.js', code)).toHaveLength(MAX_GUESSES);
});

test.each(['r.u=e=>(', 'm.f=["', 'import("a"),["', 'index.json"', 'importScripts(', '<astro-island ', '&&{1:1,', '"a'])(
  'two megabytes of %s are read in linear time',
  (piece) => {
    const text = `Loading CSS chunk r.p+r.u( __vite__ pagefind/pagefind.js ${piece.repeat(2e6 / piece.length)}`;
    expect([...fromScript('/assets/a-12345678.js', text), ...fromPage('/', `<script>${text}`)]).toEqual([]);
  },
  30_000,
);
