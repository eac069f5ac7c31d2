// Pages that only a browser can build, each with one kind of state that their markup does not hold.
import fs from 'node:fs';
import { tile } from './browser';
import { html, moved, sentAs } from './site';

/** `window.finished` tells a visitor of the live page when its script is done. */
const built = (markup, script, head = '') =>
  html(`${markup}<script>window.finished = (async () => { ${script} })()</script>`, head);
const after = (ms) => `await new Promise((done) => setTimeout(done, ${ms}));`;

export const BUILT_PAGES = {
  rules: built(
    '<style id=v>b { --c: tan; background: var(--c); background-size: 3px }</style><b>five</b><i id=i style="--c: pink; background: var(--c)">six</i>' +
      '<p>one</p><h1>two</h1><h2>three</h2><style id=s></style><style id=off>p { color: red !important }</style><h3>four</h3>',
    `v.sheet.insertRule('b { color: navy }');
     i.style.backgroundSize = '3px';
     s.sheet.insertRule('p { --c: gold; background: var(--c); background-size: 3px }');
     off.sheet.disabled = true;
     document.styleSheets[0].cssRules[0].style.color = 'blue';
     const sheet = new CSSStyleSheet();
     sheet.replaceSync('h2 { color: green } h3:nth-last-child(2) { color: orange }');
     document.adoptedStyleSheets = [sheet];`,
    '<link rel=stylesheet href=/parts/old.css>',
  ),
  shadows: built(
    '<style>:not(:defined) { display: none }</style><tea-card>slotted</tea-card>',
    `const sheet = new CSSStyleSheet();
     sheet.replaceSync('b:last-child { color: red; background: url(/parts/' + 'red.svg) }');
     customElements.define('tea-card', class extends HTMLElement {
       connectedCallback() {
         const root = this.attachShadow({ mode: 'open' });
         root.adoptedStyleSheets = [sheet];
         root.innerHTML = '<slot></slot><span></span><img src="/parts/blue.svg"><b>bold</b>';
         root.querySelector('span').attachShadow({ mode: 'closed' }).innerHTML = '<style>i { color: blue }</style><i>inner</i>';
       }
     });`,
  ),
  canvas: built(
    '<style>canvas { border: 2px solid; padding: 3px; background: pink }</style><canvas id=c width=60 height=40>no canvas</canvas><img id=i>',
    `Object.assign(c.getContext('2d'), { fillStyle: 'navy' }).fillRect(5, 5, 30, 20);
     i.src = URL.createObjectURL(await (await fetch('/parts/red.svg')).blob());
     await i.decode();
     URL.revokeObjectURL(i.src);`,
  ),
  form: built(
    '<form><input name=childNodes id=t><input type=checkbox id=on><input type=checkbox id=no checked><input type=password id=p><select id=s><option>a<option>b</select><textarea id=a></textarea></form><pre id=r></pre>',
    `t.value = '"<typed>"'; on.checked = true; no.checked = false; p.value = ['hu', 'sh'].join(''); s.value = 'b';
     a.value = '\\n</textarea>'; r.textContent = '\\nsecond line & <b>';`,
  ),
  frames: built(
    '<iframe id=blank height=60></iframe><iframe id=told height=60 src="/parts/told"></iframe><iframe height=60 srcdoc="<script>document.write(6 * 7)</script>"></iframe>',
    `blank.contentDocument.body.innerHTML = '<p>written <img src="parts/red.svg">';
     await new Promise((done) => addEventListener('load', done));
     told.contentWindow.postMessage('by its parent');
     ${after(100)}`,
  ),
  nesting: built(
    '<style>p { border: 1px solid; color: red }</style><noscript>Turn scripts on</noscript><p id=p>a</p><a id=a href="/rules">b</a><div id=d></div>' +
      '<svg id=g height=20></svg><table border=1><tbody id=t><tr><td>first</table><span id=host><b>assigned</b></span>',
    `const make = (name) => Object.assign(document.createElement(name), { textContent: name, href: '/form' });
     p.append(make('div'), 'after'); a.append(make('a'), 'after'); d.append(make('td'), make('td'));
     g.innerHTML = '<circle r=9 />'; g.prepend(make('div'));
     for (const [display, child] of [['table-row', make('td')], ['contents', t.rows[0].cloneNode(true)]]) {
       const row = t.appendChild(document.createElement('tea-row'));
       row.style.display = display; row.append(child);
     }
     host.attachShadow({ mode: 'open', slotAssignment: 'manual' }).innerHTML = '<slot name=one></slot>';
     host.shadowRoot.firstChild.assign(host.firstChild);`,
  ),
  late: built(
    '<p id=p>Loading</p>',
    `await new Promise((done) => { let rounds = 0; const id = setInterval(() => ++rounds > 2 && done(clearInterval(id)), 300) });
     for (const end = Date.now() + 500; Date.now() < end; ) await new Promise(requestAnimationFrame);
     const worker = new Worker('/parts/worker.js');
     p.textContent = await new Promise((done) => (worker.onmessage = ({ data }) => done(data)));
     document.fonts.add(await new FontFace('Own', 'url(/parts/own.ttf)').load());
     p.style.fontFamily = 'Own';
     await p.animate({ marginLeft: '40px' }, { duration: 50, fill: 'forwards' }).finished;`,
  ),
  data: built(
    '<p id=p></p>',
    `document.cookie = 'mine=1';
     const answer = await fetch('/parts/echo', { method: 'POST', body: 'th\\u00e9', headers: { 'x-token': document.cookie.split('; ').sort() } });
     p.textContent = (await answer.text()) + (await import('/parts/moved.js')).default;`,
  ),
  'routed/away': built(
    '<img src="../parts/red.svg"><div id=d></div>',
    `await document.images[0].decode();
     history.replaceState(null, '', '/parts/deep/er');
     d.innerHTML = '<img src="../blue.svg">';`,
  ),
  legacy: sentAs(
    'text/html; charset=windows-1251',
    Buffer.from('<p>\xf7\xe0\xe9<script>document.write("<p>" + document.compatMode)</script>', 'latin1'),
  ),
};
BUILT_PAGES.data = sentAs('text/html', BUILT_PAGES.data, { 'set-cookie': 'token=7' });

export const BUILT_PARTS = {
  '/parts/old.css': 'h1 { color: red; background: url(blue.svg) }',
  '/parts/red.svg': tile('red'),
  '/parts/blue.svg': tile('blue'),
  '/parts/told': html('<img src="blue.svg"><script>onmessage = ({ data }) => document.body.append(data)</script>'),
  '/parts/worker.js':
    'fetch("word.json").then((answer) => answer.json()).then((word) => setTimeout(postMessage, 400, word))',
  '/parts/word.json': '"From a worker"',
  '/parts/own.ttf': fs.readFileSync('/usr/share/fonts/truetype/dejavu/DejaVuSansMono-Bold.ttf'),
  '/parts/moved.js': moved('/parts/deep/module.js'),
  '/parts/deep/module.js': 'export { default } from "./next.js"',
  '/parts/deep/next.js': 'export default " and a module"',
  '/parts/echo': async (request) => {
    const { method, headers } = request;
    return [method, Buffer.concat(await request.toArray()), headers['x-token'], headers.cookie.split('; ').sort()].join(
      ' ',
    );
  },
};
