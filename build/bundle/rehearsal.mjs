// Copies and updates a tiny loopback site with the built command, then saves the bytecode that this called for.
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import os from 'node:os';
import path from 'node:path';
import { loadBundle } from '../../electron/cli/load-bundle';

const PAGE = `<!doctype html><meta charset="utf-8"><title>é</title><link rel="stylesheet" href="/s.css?1"><script>import('/a.js')</script>
  <a href="/d/a.html#x">a</a><a href="/lost">b</a><a href="mailto:a">c</a><a href="//127.0.0.1:1/">d</a><form action="/"></form><svg></svg>`;
/** @type {Record<string, string>} */
const TYPES = {
  '/': 'text/html',
  '/d/a.html': 'text/html',
  '/s.css?1': 'text/css',
  '/a.js': 'text/javascript',
  '/i.png': 'image/png',
};

const server = http.createServer(({ url = '', headers }, response) => {
  const type = TYPES[url];
  response.writeHead(!type ? 404 : headers['if-none-match'] ? 304 : 200, {
    'content-type': type ?? 'text/html',
    etag: '"1"',
  });
  response.end(type === 'text/html' ? PAGE : 'a{background:url(i.png)}');
});

async function rehearse() {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'sitesip-build-'));
  process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));
  process.env.SITESIP_HOME = scratch;
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
  const { runCommand, saveCache } = loadBundle(__dirname);
  const copy = () => runCommand([`-T${scratch}`, '-P-', '-Ls', '--assets=same-server', `http://127.0.0.1:${port}/`]);
  const exitCode = (await copy()) || (await copy());
  if (exitCode === 0) saveCache();
  process.exit(exitCode);
}

void rehearse();
