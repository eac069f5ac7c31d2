import { expect, test } from 'vitest';
import { converted, linksIn, scan } from '../../support/documents';

test.each([
  ['<A HREF=a><area href = " b\n"><q cite=c>', ['page /dir/a', 'page /dir/b', 'page /dir/c']],
  ['<a href="?a=1&amp;b=2&copy=3&#47;">', ['page /dir/page?a=1&b=2&copy=3/']],
  ['<a href=first href=second>', ['page /dir/first']],
  ['<a href="#top"><a href=""><a href="mailto:a@b.org"><a href="javascript:go()"><img src="data:,x">', []],
  ['<a href="http://me:pw@site.test/x">', ['page /x']],
  [
    '<img srcset="a,1.png 1x,b.png, c.png (a, b) 2x, data:image/png;base64,AAA 3x">',
    ['image /dir/a,1.png', 'image /dir/b.png', 'image /dir/c.png'],
  ],
  [
    '<video src=v poster=p><source src=s><track src=t></video>',
    ['object /dir/v', 'image /dir/p', 'object /dir/s', 'object /dir/t'],
  ],
  [
    '<link rel="Shortcut Icon" href=i><link rel=manifest href=m><link rel=preload as=font href=f><link rel=modulepreload href=j>',
    ['image /dir/i', 'asset /dir/m', 'asset /dir/f', 'script /dir/j'],
  ],
  ['<input type=IMAGE src=a><input src=b><td background=c>', ['image /dir/a', 'image /dir/c']],
  [
    '<img data-src=a data-srcset="b 2x"><div data-bg="c.jpg" data-src="settings"></div>',
    ['image /dir/a', 'image /dir/b', 'image /dir/c.jpg'],
  ],
  [
    '<template><img src=a><img src="{{ url }}"></template><noscript><img src=b></noscript>',
    ['image /dir/a', 'image /dir/b'],
  ],
  [
    '<svg><use xlink:href="s.svg#i"/><use href="#own"/><rect fill="url(p.svg#g)"/><a href=a><title><img src=t></title></a></svg>',
    ['image /dir/s.svg', 'image /dir/p.svg', 'page /dir/a', 'image /dir/t'],
  ],
  ['<meta http-equiv=REFRESH content="2;url = \'a b\' "><meta http-equiv=refresh content=5>', ['page /dir/a%20b']],
  [
    '<img src=a><base href="/v2/"><base href="/v3/"><iframe srcdoc="<base href=in/><img src=&quot;b&quot;>"></iframe>',
    ['image /dir/a', 'asset /v2/', 'asset /v2/in/', 'image /v2/in/b'],
  ],
  [
    '<applet code="org.x.Main" codebase="/java"></applet><applet code=A archive="a.jar, b.jar"></applet>',
    ['object /java/org/x/Main.class', 'object /java', 'object /dir/a.jar', 'object /dir/b.jar'],
  ],
  ['<svg><style>a{fill:url(a)}<image href=b></svg>', ['image /dir/a', 'image /dir/b']],
  [
    '<object data=o><param name=Movie value=m><param name=quality value=high></object>',
    ['object /dir/o', 'object /dir/m'],
  ],
  [
    '<!-- <a href=1> --!><a href=a><!--><a href=b><title><a href=2></title><xmp><a href=3></xmp>',
    ['page /dir/a', 'page /dir/b'],
  ],
  ['<script><!--<script></script><a href=1>--></script><a href=a><plaintext><a href=2>', ['page /dir/a']],
  [
    '<script type="text/template">import "./no.js"</script><script type=module>import "./a.js"</script>',
    ['script /dir/a.js'],
  ],
  [
    '<title>Index of /dir</title><a href="?C=N;O=D">Name</a><a href="?C=M&amp;O=A">Date</a>',
    ['page /dir/', 'page /dir/'],
  ],
])('finds the links of %s', (page, links) => expect(linksIn(page)).toEqual(links));

test.each([
  ['a link that already works stays as written', '<a href="../dir/./a.html#x">', '<a href="../dir/./a.html#x">'],
  ['a fragment keeps its bytes', '<a href="/a.html#é&amp;">', '<a href="../a.html#é&amp;">'],
  [
    'what is not saved becomes absolute',
    "<a href='missing?a=1&b=2'>",
    "<a href='http://site.test/dir/missing?a=1&amp;b=2'>",
  ],
  ['odd names are safe in any quoting', '<a href=/a%20b%27%25.html>', '<a href=../a%20b%27%25.html>'],
  [
    'CSS in an attribute is escaped for both',
    `<p style='background:url("missing(1)")'>`,
    `<p style='background:url("http://site.test/dir/missing\\000028&#32;1\\000029&#32;")'>`,
  ],
  [
    'a base moves into the copy, and links to fragments still mean it',
    '<base target=x href="/v2/"><a href="#top">',
    '<base target=x href="../v2/"><a href="index.html#top">',
  ],
  [
    'forms post to the live site',
    '<form action=go><button formaction=/b></form><form></form><form method=dialog>',
    '<form action=http://site.test/dir/go><button formaction=http://site.test/b></form><form action="http://site.test/dir/page"></form><form method=dialog>',
  ],
  [
    'origin checks go for local files alone',
    '<script src=a.js integrity=x crossorigin></script><script src=missing.js integrity=x></script>',
    '<script src=a.js  ></script><script src=http://site.test/dir/missing.js integrity=x></script>',
  ],
  [
    'local files stay out of reach',
    '<script src="FILE:///a.js"></script>',
    '<script src="about:blank#FILE:///a.js"></script>',
  ],
  ['a security policy goes', '<meta http-equiv="content-security-policy" content="default-src \'self\'">x', 'x'],
  [
    'a canonical link stays on the web',
    '<link rel=canonical href="/a.html">',
    '<link rel=canonical href="http://site.test/a.html">',
  ],
  ["an applet's codebase moves", '<applet code=A.class codebase=/java/>', '<applet code=A.class codebase=../java/>'],
  [
    'an import map is converted',
    '<script type=importmap>{"imports":{"a":"\\/a.js","lib/":"/lib/"},"integrity":{}}</script>',
    '<script type=importmap>{"imports":{"a":"../a.js","lib/":"../lib/"},"live-integrity":{}}</script>',
  ],
])('%s', (_, page, wanted) => expect(converted(page)).toBe(wanted));

test('an SVG file is read as XML', () => {
  const svg =
    '<?xml-stylesheet href="/s.css"?><svg><style/><title/><s:image x:href="/a.png"/><![CDATA[<image href="/no"/>]]><style><![CDATA[a{fill:url(/b.png)}]]></style></svg>';
  expect(converted(svg, 'svg')).toBe(svg.replaceAll(/(?<=["(])\/(?=[sab]\.)/g, '../'));
});

test('a robots meta element is noticed', () => {
  const nofollow = (content) => scan(`<meta name=ROBOTS content="${content}">`).found.nofollow;
  expect(['noindex, NOFOLLOW', 'none', 'noindex', 'max-image-preview:none'].map(nofollow)).toEqual([
    true,
    true,
    false,
    false,
  ]);
});
