import { describe, expect, test } from 'vitest';
import { fromPage, fromScript } from './guessing';

describe('Vite', () => {
  test.each([
    'const __vite__mapDeps=(i,m,d=(m.f||(m.f=["assets/a.js","assets/a.css"])))=>0',
    'const __vite__mapDeps=(i,m,d=(m.f||(m.f=[`./a.js`,`./a.css`])))=>0',
    '__vite__mapDeps.viteFileDeps = ["assets/a.js","assets/a.css"]',
    'load(()=>import("./a.js"),["assets/a.js","assets/a.css"])',
    'load(()=>import("./a.js").then(m=>m.b),["./a.js","./a.css"],import.meta.url)',
  ])('%s', (code) =>
    expect(fromScript('/app/assets/main.js', code)).toEqual(['/app/assets/a.js', '/app/assets/a.css']),
  );

  test('a stated base is used', () => {
    const code = '__vite__mapDeps;m.f=["css/a.css"];const k="modulepreload",u=function(e){return"/app/"+e}';
    expect(fromScript('/app/js/main.js', code)).toEqual(['/app/css/a.css']);
  });

  test('a hashed file counts only in the folder of the build', () => {
    const code = 'f(`/app/assets/a-Bx_3-k9Z.png`,"/blog/our-teahouse.png","/app/assets/plain.png")';
    expect(fromScript('/app/assets/main-AbCd1234.js', code)).toEqual(['/app/assets/a-Bx_3-k9Z.png']);
  });
});

test("Turbopack's chunks lie under the script's own prefix, and keep its deployment", () => {
  const code = 'globalThis.TURBOPACK.push([1,a=>all(["static/chunks/a.js","static/chunks/[b].css"])])';
  expect(fromScript('https://cdn.test/x/_next/static/chunks/m.js?dpl=7', code)).toEqual([
    'https://cdn.test/x/_next/static/chunks/a.js?dpl=7',
    'https://cdn.test/x/_next/static/chunks/%5Bb%5D.css?dpl=7',
  ]);
});

test("Next.js's build manifest", () => {
  const code =
    'self.__BUILD_MANIFEST=function(s){return{"/[id]":[s,"static/chunks/pages/[id]-1.js"]}}("static/css/2.css")';
  expect(fromScript('/_next/static/build/_buildManifest.js', code)).toEqual([
    '/_next/static/chunks/pages/%5Bid%5D-1.js',
    '/_next/static/css/2.css',
  ]);
});

test('a worker is named from the page, and its imports from itself', () => {
  const code = `new Worker('a.js');new SharedWorker("/b.mjs",{});new Worker("c.js"+v);new Worker(\`\${d}.js\`);
    navigator.serviceWorker.register("/sw.js")`;
  expect(fromScript('/js/main.js', code)).toEqual(['/docs/guide/a.js', '/b.mjs']);
  expect(fromScript('/js/w.js', 'importScripts("a.js", base + "no.js", \'../b.js\')')).toEqual(['/js/a.js', '/b.js']);
});

test('VitePress', () => {
  expect(fromScript('/assets/a.md.Ab-1.lean.js', '')).toEqual(['/assets/a.md.Ab-1.js']);
  expect(fromScript('/assets/a.md.Ab-1.js', '')).toEqual([]);
  expect(fromScript('/x/assets/chunks/framework.js', '__VP_HASH_MAP__=get(base+"hashmap.json")')).toEqual([
    '/x/hashmap.json',
  ]);
});

test("Astro's islands", () => {
  const page = `<astro-island props="a>b" component-url="/_astro/a.js?x=1&amp;y=2" renderer-url="/_astro/r.js"
    before-hydration-url=""></astro-island><astro-island before-hydration-url=/_astro/h.js>`;
  expect(fromPage('/', page)).toEqual(['/_astro/a.js?x=1&y=2', '/_astro/r.js', '/_astro/h.js']);
});
