// node build/assets/take-screenshot.mjs: makes docs/window.png by copying Python's manual, served on loopback, in the real window.
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import os from 'node:os';
import path from 'node:path';
import mime from 'mime';
import { _electron } from 'playwright-core';
import { refreshTarget } from '../bundle/targets.mjs';
import { fail, inProject, say } from '../project.mjs';
import { findRuntime } from '../runtime.mjs';
import { runWithDisplay } from '../system/display.mjs';

const MANUAL = '/usr/share/doc/python3.11/html';
const PICTURE = inProject('docs/window.png');

async function serveManual() {
  const server = http.createServer(({ url = '/' }, response) => {
    const file = path.join(MANUAL, new URL(url, 'http://localhost').pathname.replace(/\/$/, '/index.html'));
    fs.readFile(file, (error, body) => {
      if (error) return response.writeHead(404).end();
      response.writeHead(200, { 'Content-Type': mime.getType(file) ?? 'text/plain', 'Content-Length': body.length });
      response.end(body);
    });
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return `http://127.0.0.1:${/** @type {import('node:net').AddressInfo} */ (server.address()).port}/`;
}

async function takePicture() {
  const temporary = fs.mkdtempSync(path.join(os.tmpdir(), 'sitesip-'));
  // Nothing leaves this computer, and the pace leaves transfers to be seen.
  const flags = [`-T${temporary}/Sitesip`, '-I+', '--assets=same-server', '-P-', '--limit-rate=3m'];
  const app = await _electron.launch({
    executablePath: (await findRuntime()).executable,
    args: [inProject('dist/desktop/main.js'), '--', ...flags],
    env: { ...process.env, SITESIP_HOME: temporary },
  });
  try {
    const page = await app.firstWindow();
    await page.getByLabel('Address', { exact: true }).fill(await serveManual());
    await page.getByRole('button', { name: 'Start', exact: true }).click();
    await page
      .getByLabel('Retrieved')
      .filter({ hasText: /[2-9]\d\d/ })
      .waitFor();
    await page.screenshot({ path: PICTURE });
    say(`Wrote ${PICTURE}`);
  } finally {
    await app.close();
    fs.rmSync(temporary, { recursive: true, force: true });
  }
}

if (process.argv.includes('--on-this-display')) {
  await takePicture();
} else {
  if (!fs.existsSync(MANUAL)) fail(`${MANUAL} is missing; it comes with the Debian package python3.11-doc.`);
  await refreshTarget('desktop');
  runWithDisplay([import.meta.filename, '--on-this-display']);
}
