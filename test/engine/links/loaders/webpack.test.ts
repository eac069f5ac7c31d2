import { describe, expect, test } from 'vitest';
import { newSiteMemory } from '../../../../electron/engine/links/loaders/guess-loads';
import { fromPage, fromScript } from './guessing';

const runtime = (name: string, rest = 'r.p="/app/"') =>
  `r.u=${name},r.x=1,${rest},r.l(r.p+r.u(e),()=>fail("Loading chunk "+e)),self.webpackChunkshop=[]`;
const TABLE = 'e=>"js/"+e+"."+{1:"aa"}[e]+".js"';

describe('version 5', () => {
  test.each([
    ['e=>"js/"+({__proto__:null,1:"cart"}[e]||e)+"."+{1:"aa",2e3:"bb"}[e]+".js"', ['cart.aa', '2000.bb']],
    ['function(e){return 7===e?"js/7-cc.js":"js/"+(1===e?"cart":e)+"."+({1:"aa"})[e]+".js"}', ['7-cc', 'cart.aa']],
    ['e=>`js/${e}.${({"src_a":"aa"})[e]}.js`', ['src_a.aa']],
    ['e=>"js/".concat(e,".",{1:"aa"}[e],".js")', ['1.aa']],
    ['(id) => {\n// named\nif (id === "a") return "js/a.js";\nreturn undefined;\n}', ['a']],
    ['e=>"js/"+{1:"aa"}[e]+window.suffix+".js"', []],
    ['e=>"js/"+steal({1:"aa"}[e])+".js"', []],
    ['e=>{}', []],
  ])('%s', (name, files) => {
    expect(fromScript('/app/js/main.js', runtime(name))).toEqual(files.map((file) => `/app/js/${file}.js`));
  });

  test('a name without a table takes the ids that the script asks for, and the hash of the build', () => {
    const code = runtime('e=>e+".js?v="+r.h()', 'r.h=()=>"ff",r.p="/",n.e(4).then(go),n.e("cart")');
    expect(fromScript('/main.js', code)).toEqual(['/4.js?v=ff', '/cart.js?v=ff']);
  });

  test('only the chunks that have a style sheet are asked for one', () => {
    const styles = `r.p="/",r.miniCssF=e=>"css/"+{1:"s1",2:"s2"}[e]+".css",fail("Loading CSS chunk "+e),
      r.f.miniCss=(e,t)=>{0!==n[e]&&{2:1}[e]&&load(e)}`;
    expect(fromScript('/js/main.js', runtime(TABLE, styles))).toEqual(['/js/1.aa.js', '/css/s2.css']);
  });

  test("a module's own name for the runtime is not taken for it", () => {
    expect(fromScript('/js/main.js', `new Worker(new URL(m.p+m.u(1),m.b));${runtime(TABLE)}`)).toEqual([
      '/app/js/1.aa.js',
    ]);
  });

  const automatic = 'fail("Automatic publicPath is not supported"),r.p=s.replace(last,"/")';
  test.each([
    ['r.p="https://cdn.test/x/"', 'https://cdn.test/x/js/1.aa.js'],
    ['r.p=""', '/v2/js/1.aa.js'],
    ['r.p=window.base', '/v2/js/1.aa.js'],
    [automatic, '/v2/js/js/1.aa.js'],
    [`${automatic}+"../"`, '/v2/js/1.aa.js'],
    [`0;var up="../../";${automatic}+up`, '/js/1.aa.js'],
  ])('the public path %s', (path, file) => expect(fromScript('/v2/js/main.js', runtime(TABLE, path))).toEqual([file]));

  test('a runtime in a page starts from its base', () => {
    const page = `<base href="/shop/"><script>${runtime(TABLE, 'r.p="./"')}</script>`;
    expect(fromPage('/shop/a/b', page)).toEqual(['/shop/js/1.aa.js']);
  });
});

describe('a name that fits any id', () => {
  const name = 'e=>"js/"+e+".aa.js"';
  const chunk = (build: string) => `(self.webpackChunk${build}=[]).push([[1],{2:(e,t,n)=>n.e(9).then(go)}])`;

  test('is joined with the ids in other scripts, whichever comes first', () => {
    const [first, second] = [newSiteMemory(), newSiteMemory()];
    expect(fromScript('/app/js/runtime.js', runtime(name), first)).toEqual([]);
    expect(fromScript('/app/js/pages/a.js', chunk('shop'), first)).toEqual(['/app/js/9.aa.js']);
    expect(fromScript('/app/js/pages/a.js', chunk('shop'), second)).toEqual([]);
    expect(fromScript('/app/js/runtime.js', runtime(name), second)).toEqual(['/app/js/9.aa.js']);
  });

  test('is not joined with those of another build or folder', () => {
    const memory = newSiteMemory();
    fromScript('/app/js/runtime.js', runtime(name), memory);
    expect(fromScript('/app/js/a.js', chunk('blog'), memory)).toEqual([]);
    expect(fromScript('/old/js/a.js', chunk('shop'), memory)).toEqual([]);
  });

  test("in a worker serves that worker's ids alone", () => {
    const memory = newSiteMemory();
    const worker = `r.u=${name},r.p="/app/",r.f.i=e=>importScripts(r.p+r.u(e)),r.e(5).then(go),self.webpackChunkshop=[]`;
    expect(fromScript('/app/js/worker.js', worker, memory)).toEqual(['/app/js/5.aa.js']);
    expect(fromScript('/app/js/a.js', chunk('shop'), memory)).toEqual([]);
  });
});

test('version 4', () => {
  const code = `0!==d[e]&&{2:1}[e]&&wait(function(){for(var h="css/"+({}[e]||e)+"."+{1:"none",2:"s2"}[e]+".css",u=a.p+h;;)
    fail("Loading CSS chunk "+e)});s.src=function(e){return a.p+"js/"+({1:"cart"}[e]||e)+"."+{1:"aa",2:"bb"}[e]+".js"}(e),a.p="/"`;
  expect(fromScript('/js/main.js', code)).toEqual(['/js/cart.aa.js', '/js/2.bb.js', '/css/2.s2.css']);
});

test.each([
  ['/x/static/js/1.js', 'static/media/a.png', '/x/static/media/a.png'],
  ['/x/js/1.js', 'img/a.png', '/x/img/a.png'],
  ['/x/js/1.js', 'a.png', '/x/a.png'],
  ['/dist/1.js', 'a.woff2', '/dist/a.woff2'],
])('the chunk %s names the asset %s', (chunk, file, address) => {
  expect(fromScript(chunk, `self.webpackChunkshop.push({1(e,t,n){e.exports=n.p+"${file}"}})`)).toEqual([address]);
});

test('an asset starts from the public path where the script has one, and only in a bundle', () => {
  expect(fromScript('/js/main.js', 'x.__esModule,r.p="/files/",y=n.p+"a.png"')).toEqual(['/files/a.png']);
  expect(fromScript('/js/main.js', 'y=n.p+"a.png"')).toEqual([]);
});
