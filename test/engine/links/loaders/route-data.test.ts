import { expect, test } from 'vitest';
import { fromData, fromPage } from './guessing';

test.each([
  ['/', { page: '/', gsp: true }, ['/_next/data/B/index.json']],
  ['/docs/about/', { page: '/about', gsp: true }, ['/docs/_next/data/B/about.json']],
  ['/post/a?p=2', { page: '/post/[id]', query: { id: 'a' }, gssp: true }, ['/_next/data/B/post/a.json?p=2&id=a']],
  ['/x/a/b', { page: '/[[...s]]', query: { s: ['a', 'b'] }, gsp: true }, ['/x/_next/data/B/a/b.json?s=a&s=b']],
  ['/de/about', { page: '/about', locale: 'de', gsp: true }, ['/_next/data/B/de/about.json']],
  ['/', { page: '/', locale: 'en', gsp: true }, ['/_next/data/B/en.json']],
  ['/about', { page: '/about' }, []],
  ['/gone', { page: '/404', gsp: true }, []],
])('Next.js at %s with %j', (path, data, files) => {
  const page = `<script id="__NEXT_DATA__" type="application/json">${JSON.stringify({ buildId: 'B', ...data })}</script>`;
  expect(fromPage(path, page)).toEqual(files);
});

test.each([
  ['/a/', 'start({node_ids: [0, 2], data: [null,{type:"data",data:{}}]})', ['/a/__data.json']],
  ['/a?p=2', 'const data = [{"type":"data"},null]; start({node_ids: [0, 2], data})', ['/a/__data.json?p=2']],
  ['/a', 'start({node_ids: [0, 2], data: [null,null]})', []],
])('SvelteKit at %s with %s', (path, code, files) => expect(fromPage(path, `<script>${code}</script>`)).toEqual(files));

test.each([
  ['', '/x/_nuxt/builds/meta/B.json'],
  ['https://cdn.test/', 'https://cdn.test/_nuxt/builds/meta/B.json'],
])('Nuxt with the CDN "%s"', (cdn, manifest) => {
  const page = `<script id="__NUXT_DATA__" data-src="/x/a/_payload.json?B">[]</script>
    <script>window.__NUXT__.config={public:{},app:{baseURL:"/x/",buildId:"B",buildAssetsDir:"/_nuxt/",cdnURL:"${cdn}"}}</script>`;
  expect(fromPage('/x/a', page)).toEqual(['/x/a/_payload.json?B', manifest]);
});

test('Gatsby', () => {
  const page = (path: string) =>
    `<script>window.pagePath="${path}";</script><script src="/x/webpack-runtime-1.js"></script>`;
  expect(fromPage('/x/', page('/'))).toEqual(['/x/page-data/index/page-data.json', '/x/page-data/app-data.json']);
  expect(fromPage('/x/a/b/', page('/a/b/'))).toEqual(['/x/page-data/a/b/page-data.json', '/x/page-data/app-data.json']);
  expect(
    fromData('/x/page-data/a/page-data.json', '{"staticQueryHashes":["12"],"slicesMap":{"top":"header"}}'),
  ).toEqual(['/x/page-data/sq/d/12.json', '/x/slice-data/header.json']);
});

test.each([
  ['/a/?p=2', '/', '{\\"_5\\":6}', ['/a.data?p=2']],
  ['/x/', '/x/', '{\\"_5\\":6}', ['/x/_root.data']],
  ['/a', '/', '{}', []],
])('React Router at %s below %s with the data %s', (path, base, data, files) => {
  const code = `__reactRouterContext = {"basename":"${base}"}; __reactRouterContext.streamController.enqueue("[\\"loaderData\\",${data}]")`;
  expect(fromPage(path, `<script>${code}</script>`)).toEqual(files);
});
