// node test/bench/behaviour.mjs: what Sitesip, HTTrack and Wget make of one small site with today's habits.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import os from 'node:os';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { refreshTarget } from '../../build/bundle/targets.mjs';
import { inProject } from '../../build/project.mjs';
import { ensureDebianPackages } from '../../build/system/debian-packages.mjs';

const TOOLS = {
  Sitesip: (url) => [process.execPath, inProject('dist/cli/sitesip.js'), '-T.', url],
  HTTrack: (url, isUpdate) => ['httrack', url, '-O', '.', '-q', ...(isUpdate ? ['--update'] : [])],
  Wget: (url) => ['wget', '--mirror', '--page-requisites', '--convert-links', '--adjust-extension', url],
};

const page = (title, body) => `<!doctype html><title>${title}</title><h1>${title}</h1>${body}`;
const article = (name, price) => page(name, `<p>${`${name} tea grows on hills. `.repeat(30)}<p>Price: ${price}</p>`);

const routesOf = (price) => ({
  '/': page(
    'Teas',
    `<a href="green.html">Green</a> <a href="black.html">Black</a> <a href="/cart?add-to-cart=31">Buy</a>
     <img src="data:," data-src="lazy.svg"><script src="app.js"></script>`,
  ),
  '/green.html': article('Green', price),
  '/black.html': article('Black', '3.10'),
  '/lazy.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
  '/app.js': `document.head.append(Object.assign(document.createElement('script'), { src: 'part-' + 7 + '.j' + 's' }))`,
  '/part-7.js': 'document.body.append("Menu")',
});

const TYPES = { '.js': 'text/javascript', '.svg': 'image/svg+xml' };

function filesHolding(folder, text) {
  const read = (file) => {
    const bytes = fs.readFileSync(file);
    return bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzipSync(bytes) : bytes;
  };
  return fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => fs.statSync(path.join(folder, name)).isFile() && read(path.join(folder, name)).includes(text));
}

async function observe(tool) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'sitesip-bench-'));
  const asked = new Set();
  let answer;
  const server = http.createServer(({ url }, response) => {
    asked.add(url);
    const body = url === '/robots.txt' ? undefined : answer(url);
    response.writeHead(body ? 200 : 404, { 'Content-Type': TYPES[path.extname(url)] ?? 'text/html' }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  async function copy(answers, isUpdate) {
    answer = answers;
    const [command, ...args] = TOOLS[tool](`http://127.0.0.1:${server.address().port}/`, isUpdate);
    const env = { PATH: process.env.PATH, HOME: folder, SITESIP_HOME: path.join(folder, 'home') };
    await once(spawn(command, args, { cwd: folder, env, stdio: 'ignore' }), 'exit');
  }
  const has = (name, text) => filesHolding(folder, text).some((file) => file.endsWith(name));
  try {
    await copy((url) => routesOf('4.50')[url], false);
    if (!has('green.html', '4.50')) throw new Error(`${tool} did not copy the site.`);
    const first = {
      'Saves a lazy picture': has('lazy.svg', '<svg'),
      'Saves a script whose address is computed': has('part-7.js', 'Menu'),
      'Leaves an add-to-cart link alone': !asked.has('/cart?add-to-cart=31'),
    };
    await copy((url) => routesOf('5.20')[url], true);
    if (!has('green.html', '5.20')) throw new Error(`${tool} did not update the site.`);
    const keepsVersion = filesHolding(folder, 'Price: 4.50').length > 0;
    await copy(() => page('Database Error', 'Error establishing a database connection'), true);
    return {
      ...first,
      'Keeps the earlier version as a file': keepsVersion,
      'Keeps the start page when an error comes with 200': has('index.html', '<h1>Teas'),
      'Keeps the other pages then': has('green.html', '5.20'),
    };
  } finally {
    server.close();
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

ensureDebianPackages(['chromium', 'httrack', 'wget']);
await refreshTarget('cli');
const table = {};
for (const tool of Object.keys(TOOLS))
  for (const [habit, holds] of Object.entries(await observe(tool))) (table[habit] ??= {})[tool] = holds;
console.table(table);
