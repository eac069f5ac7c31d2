// node viewer.mjs: fetches ReplayWeb.page into the temporary folder. It is under the AGPL, so it is no dependency of Sitesip's.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const VERSION = '2.5.3';
const cwd = path.join(os.tmpdir(), `sitesip-replaywebpage-${VERSION}`);

export const VIEWER = path.join(cwd, 'package');

if (process.argv[1] === import.meta.filename && !fs.existsSync(path.join(VIEWER, 'ui.js'))) {
  fs.mkdirSync(cwd, { recursive: true });
  execFileSync('npm', ['pack', '--silent', `replaywebpage@${VERSION}`], { cwd, stdio: ['ignore', 2, 2] });
  execFileSync('tar', ['-xzf', `replaywebpage-${VERSION}.tgz`, 'package/sw.js', 'package/ui.js'], { cwd });
}
