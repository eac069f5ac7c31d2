import { describe, expect, test } from 'vitest';
import { fromData, fromPage, fromScript } from './guessing';

test.each([
  ['a="search-index{dir}.json?_=1f"', ['/x/search-index.json']],
  ['a="search-index{dir}-1f.json"', ['/x/search-index-1f.json']],
  [
    '{"searchDoc":"search-doc-17.json","lunrIndex":"lunr-index-17.json"}',
    ['/x/search-doc-17.json', '/x/lunr-index-17.json'],
  ],
  ['"@easyops-cn/docusaurus-search-local",{"isLast":false,"path":"/x/docs/1.0"}', ['/x/docs/1.0/search-index.json']],
  ['{"isLast":false,"path":"/x/docs/1.0"}', []],
])('Docusaurus with %s', (code, files) => expect(fromScript('/x/assets/js/1.js', code)).toEqual(files));

describe('an index in one JSON file', () => {
  test.each([
    ["request.open('GET', '/x/assets/js/search-data.json', true)", ['/x/assets/js/search-data.json']],
    ['fetch("../index.json?v=2")', ['/docs/index.json']],
    ['const u="/en.search-data.min.1f.json"', ['/en.search-data.min.1f.json']],
    ['const u="/index.json";new Fuse(list)', ['/index.json']],
    ['get(base+"index.json");new Fuse(list)', ['/docs/index.json']],
    ['get(base+"index.json")', []],
    ['const u="/index.json"', []],
    ['fetch("/search.json?q="+word);fetch("/search.json"+query)', []],
    ['fetch("/cart.json", how)', []],
  ])('%s', (code, files) => expect(fromScript('/docs/js/search.js', code)).toEqual(files));

  test('in an attribute', () => {
    const page = '<input data-index-src="/offline-search-index.1f.json" data-suggest="/search.json">';
    expect(fromPage('/', page)).toEqual(['/offline-search-index.1f.json']);
  });
});

describe('MkDocs', () => {
  test('Material, where the page has a search box', () => {
    const config = '<script id="__config">{"base":"..","search":"../assets/w.js"}</script>';
    expect(fromPage('/x/a/', `<div data-md-component="search">${config}`)).toEqual([
      '/x/assets/w.js',
      '/x/search/search_index.json',
    ]);
    expect(fromPage('/x/a/', config)).toEqual([]);
  });

  test('the default theme', () => {
    expect(fromScript('/search/main.js', 'start(at("search/worker.js"))')).toEqual(['/search/worker.js']);
    expect(fromScript('/search/worker.js', 'path = "search_index.json"')).toEqual([
      '/search/lunr.js',
      '/search/search_index.json',
    ]);
  });

  const lunr = '/assets/javascripts/lunr';
  test.each([
    [{ lang: ['en'] }, []],
    [{ lang: ['en', 'de'] }, ['/search/lunr.stemmer.support.js', '/search/lunr.multi.js', '/search/lunr.de.js']],
    [
      { lang: ['ja'], pipeline: [] },
      [`${lunr}/min/lunr.stemmer.support.min.js`, `${lunr}/min/lunr.ja.min.js`, `${lunr}/tinyseg.js`],
    ],
  ])('the languages of %j', (config, files) => {
    expect(fromData('/search/search_index.json', JSON.stringify({ config }))).toEqual(files);
  });
});

test('Sphinx', () => {
  expect(fromPage('/x/search/', '<script>Search.loadIndex("../searchindex.js")</script>')).toEqual([
    '/x/searchindex.js',
  ]);
  expect(fromScript('/x/_static/searchtools.js', 'Search={setIndex(){}}')).toEqual(['/x/searchindex.js']);
});

test('mdBook', () => {
  expect(fromScript('/b/searcher-1f.js', "load(path_to_root + 'searchindex-2e.js')")).toEqual(['/b/searchindex-2e.js']);
  const older = "get(path_to_root + 'searchindex.json').catch(() => load(path_to_root + 'searchindex.js'))";
  expect(fromScript('/b/searcher.js', older)).toEqual(['/b/searchindex.json']);
});

test('rustdoc', () => {
  const page = `<meta charset="utf-8"><meta name="rustdoc-vars" data-root-path="../" data-static-root-path="../static/"
    data-resource-suffix="1.80" data-search-js="search-1f.js" data-settings-js="settings-2e.js">`;
  expect(fromPage('/tea/index.html', page)).toEqual([
    '/static/search-1f.js',
    '/static/settings-2e.js',
    '/search-index1.80.js',
  ]);
});

describe('Doxygen', () => {
  const lists = (letters: string) =>
    `var indexSectionsWithContent =\n{\n  0: "${letters}"\n};\n\nvar indexSectionNames =\n{\n  0: "all"\n};`;
  const showFrame = 'window.frames.MSearchResults.location = page;';

  test('there is a script for each letter, numbered in hexadecimal', () => {
    const files = Array.from('0123456789a', (digit) => `/search/all_${digit}.js`);
    expect(fromScript('/search/searchdata.js', lists('abcdefghijé'))).toEqual(files);
  });

  test('frames are asked for only by a version that has them', () => {
    expect(fromScript('/search/search.js', 'loadScript(file)')).toEqual([]);
    expect(fromScript('/search/search.js', showFrame).slice(0, 2)).toEqual([
      '/search/nomatches.html',
      '/search/all_0.html',
    ]);
    const frame = '<meta content="Doxygen 1.9.1"><script src="all_f.js"></script>';
    expect(fromData('/search/all_f.html', frame)).toEqual(['/search/all_f.js', '/search/all_10.html']);
    expect(fromData('/search/all_10.html', '<h1>Not found</h1>')).toEqual([]);
  });

  test("early versions number a frame by its letter's code", () => {
    const bitmap = `${'0'.repeat(97)}1${'0'.repeat(158)}`;
    expect(fromScript('/search/search.js', lists(bitmap) + showFrame)).toEqual([
      '/search/nomatches.html',
      '/search/all_61.html',
    ]);
  });

  test('the tree names its branches and its index', () => {
    const tree = `var NAVTREE =\n[\n  [ "Tea", "index.html", [\n    [ "Files", "files.html", "files_dup" ],
    [ "Index", "classes.html", null ]\n  ] ]\n];\n\nvar NAVTREEINDEX =\n[\n"a.html",\n"b.html"\n];`;
    expect(fromScript('/x/navtreedata.js', tree)).toEqual([
      '/x/files_dup.js',
      '/x/navtreeindex0.js',
      '/x/navtreeindex1.js',
    ]);
    const branch = 'var tea_8h =\n[\n    [ "Pot", "d2/d3f/pot.html", "d2/d3f/pot" ]\n];';
    expect(fromScript('/x/d1/d0a/tea_8h.js', branch)).toEqual(['/x/d2/d3f/pot.js']);
  });
});
