// Sites with what makes an export hard.
import fs from 'node:fs';
import { PNG } from 'pngjs';
import { tile } from './browser';
import { html, moved, sentAs } from './site';

export function png(red, green, blue) {
  const picture = new PNG({ width: 30, height: 30 });
  picture.data.fill(Buffer.from([red, green, blue, 255]));
  return PNG.sync.write(picture);
}

export const PROSE = 'Warm the pot, measure the leaves, and pour the water over them, slowly and evenly. '.repeat(4);

/** One page that takes its looks from everywhere. */
export const dressedPage = () => ({
  '/': sentAs(
    'text/html; charset=windows-1251',
    Buffer.from(
      `<!doctype html><title>\xd7\xe0\xe9</title><base href="/parts/"><link rel=stylesheet href="a.css?v=1" crossorigin>
      <link rel=preload as=image href="red.png"><link rel=stylesheet media=print href="print.css">
      <h1>\xd7\xe0\xe9</h1><p class=mono>Tea <a href="/other">other</a> <a href="/#end">end</a>
      <img src="red.png" srcset="green.png 1x, blue.png 2x"><picture><source srcset="%E8%8C%B6.png"><img src="red.png"></picture>
      <img class=lazy data-src="blue.png"><div style="height:20px;background:url('red.png')"></div>
      <object data="drawing.svg" width=40 height=40></object><svg width=30 height=30><use href="icons.svg#dot"/></svg>
      <iframe src="frame.html" width=150 height=70></iframe><iframe src=heavy.html#top width=200 height=70></iframe><p id=end></p><script src="draw.js"></script>`,
      'latin1',
    ),
  ),
  '/other': html('Other'),
  '/parts/a.css?v=1': '@import "b.css" screen; h1 { background: url(green.png) }',
  '/parts/b.css': `@charset "utf-8"; @import "a.css?v=1"; @font-face { font-family: Own; src: url("own.ttf") } .mono { font-family: Own }
    h1::after { content: "茶 100% #1" }`,
  '/parts/print.css': 'body { display: none }',
  '/parts/own.ttf': fs.readFileSync('/usr/share/fonts/truetype/dejavu/DejaVuSansMono-Bold.ttf'),
  '/parts/red.png': png(255, 0, 0),
  '/parts/green.png': png(0, 160, 0),
  '/parts/blue.png': png(0, 0, 255),
  '/parts/%E8%8C%B6.png': png(200, 200, 0),
  '/parts/drawing.svg': '<svg xmlns="http://www.w3.org/2000/svg"><image href="blue.png" width="30" height="30"/></svg>',
  '/parts/icons.svg':
    '<svg xmlns="http://www.w3.org/2000/svg"><symbol id="dot"><circle cx="9" cy="9" r="9"/></symbol></svg>',
  '/parts/frame.html': html('Framed <img src="green.png">', '<link rel=stylesheet href="b.css">'),
  '/parts/heavy.html': sentAs('text/html; charset=utf-8', html('"Thé" &amp;amp; <img src="heavy.png">')),
  '/parts/heavy.png': Buffer.concat([png(0, 200, 200), Buffer.alloc(2e6)]),
  '/parts/draw.js': `document.querySelector('#end').append('Drawn </script>');
    for (const each of document.querySelectorAll('.lazy')) each.src = each.dataset.src;`,
});

const MENU = `<nav><ul><li><a href="/guide/">Guide</a><ul><li><a href="/guide/zebra.html">Zebra</a>
  <li><a href="/guide/caf%C3%A9?part=1">Café</a></ul><li><a href="/about.html">About</a></ul></nav>`;
const page = (title, content) =>
  html(
    `<p><a href="/about.html">Skip</a></p><main>${content}</main>${MENU}<footer>Small print</footer>`,
    `<title>${title}</title>`,
  );

/** A handbook whose links come in another order than its menu's, and whose markup is far from valid. */
export const handbook = () => ({
  '/': page(
    'Tea: "all"',
    '<h1>Welcome</h1><a href="/about.html">Us</a> <a href="/old#1 st">Moved</a> <a href="/refresh">On</a>',
  ),
  '/old': moved('/guide/zebra.html', 301),
  '/refresh': html('', '<meta http-equiv=refresh content="0; url=/about.html">'),
  '/about.html': page(
    'About',
    `<iframe src="/note.html"></iframe><a href="/prices.pdf">Prices</a> <a href="/guide/#nowhere">Guide</a>`,
  ),
  '/note.html': html('<p id=same>A framed note</p>'),
  '/prices.pdf': 'Not quite a PDF',
  '/guide/': page(
    'Guide',
    `<h1>Guide<a class=headerlink href="#top">¶</a></h1><div>H<sub>2</sub>O &lt;b&gt; *not bold* \x01</div>
    <a href="zebra.html"><h3>Card</h3><p>Text</p></a><b><div>Bold block</div></b><dl><dd>Alone</dl><ul>Loose<li>Item</li><ul><li>Inner</ul></ul>
    <a href="javascript:go()">Script</a> <a href="mailto:a@b.test?subject=a b|c">Mail</a> <a href="/lost?a=[1]&b=%zz">Lost</a>
    <math><semantics><mfrac><mi>a</mi><mi>b</mi></mfrac><annotation encoding="application/x-tex">a/b</annotation></semantics></math>
    <table><tr><th>Outer<th>Inner<tr><td>One<td><table><tr><td>x<td>y</table></table>
    ${'<font>'.repeat(3000)}Deep`,
  ),
  '/guide/zebra.html': page(
    'Zebra',
    `<h1>Zebra</h1><h2 id="1 st">First</h2><p id="1 st">Again</p>
    <div class="highlight-python"><table><tr><td class=linenos><pre>1\n2</pre><td><pre><span>if a &lt; b:</span>\n    print("\`\`\`")</pre></table></div>
    <table><tr><th>Kind<th colspan=2>Time<tr><td rowspan=2>Green | white<td><p>One<p>Two<td>a<tr><td>3<td>b</table>
    <img alt=Lazy src="data:image/gif;base64,R0lGODlhAQABAAAAACw=" data-src="/red.jpg"><noscript><img src="/red.jpg"></noscript>
    <img alt=Set srcset="/tile.svg 2x"><img alt=Webp src="/dot.webp"><img alt=Gone src="/gone.png">
    <svg width=90 height=40 onload="x()" data-x=1><foreignObject width=90 height=40><p>Label</p></foreignObject></svg>`,
  ),
  '/guide/caf%C3%A9?part=1': sentAs('text/html; charset=iso-8859-1', Buffer.from(page('Café', '<p>Crème'), 'latin1')),
  '/red.jpg': png(255, 0, 0),
  '/dot.webp': Buffer.from('UklGRhoAAABXRUJQVlA4TA0AAAAvAAAAEAcQERGIiP4HAA==', 'base64'),
  '/tile.svg': tile('green'),
});
