// Real server software, set up anew for one test.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { scratchFolder } from '../support/copy';

async function freePort() {
  const probe = net.createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

/** Runs one of the scripts in servers/. */
export async function startServer(name) {
  const [folder, port] = [scratchFolder(), await freePort()];
  const script = path.join(import.meta.dirname, 'servers', `${name}.sh`);
  const child = spawn('sh', [script, folder, String(port)], { stdio: ['ignore', 'pipe', 'inherit'] });
  const ended = once(child, 'exit');
  onTestFinished(async () => void (child.kill(), await ended));
  const file = (to) => path.join(folder, to);
  if (!(await Promise.race([once(child.stdout, 'data'), ended.then(() => false)]))) {
    const log = fs.existsSync(file('setup.log'))
      ? fs
          .readFileSync(file('setup.log'), 'utf8')
          .replace(/^\tfrom .*\n/gm, '')
          .slice(-2000)
      : '';
    throw new Error(`${name} did not start.\n${log}`);
  }
  return { file, url: (to = '/') => `http://127.0.0.1:${port}${to}` };
}
