// Says why the window did not open, where Chromium may neither make a user namespace nor use a set-user-ID helper.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { NO_SANDBOX, sandboxRemedy } from '../../engine/browser/start-fault';

const MESSAGE_BOXES = [
  ['zenity', '--error', '--no-markup', '--text'],
  ['kdialog', '--error'],
  ['notify-send', 'Sitesip'],
] as const;

function canBeSandboxed(executable: string): boolean {
  const helper = fs.statSync(path.join(path.dirname(executable), 'chrome-sandbox'), { throwIfNoEntry: false });
  if (helper?.uid === 0 && helper.mode & 0o4000) return true;
  return spawnSync('unshare', ['--user', '--map-root-user', 'true']).status === 0;
}

export function adviseOnSandbox(executable: string): void {
  if (canBeSandboxed(executable)) return;
  const advice = `Chromium could not open the window, as ${NO_SANDBOX}; ${sandboxRemedy(executable)}.`;
  console.error(`sitesip: ${advice}`);
  // After a click on the icon, nobody sees standard error.
  if (!process.stderr.isTTY) MESSAGE_BOXES.some(([program, ...args]) => !spawnSync(program, [...args, advice]).error);
}
