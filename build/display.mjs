import { spawnSync } from 'node:child_process';
import { run } from './project.mjs';

/**
 * Runs a Node script that opens windows. On Linux it gets a virtual screen even where there is a real one, whose
 * focus and clipboard are the user's.
 * @param {string[]} args
 */
export function runWithDisplay(args) {
  const hasXvfb = process.platform === 'linux' && !spawnSync('xvfb-run', ['--help']).error;
  if (!hasXvfb) return run(process.execPath, args);
  const env = { ...process.env, WAYLAND_DISPLAY: undefined, XDG_SESSION_TYPE: 'x11' };
  run('xvfb-run', ['--auto-servernum', '--server-args=-screen 0 1280x900x24', process.execPath, ...args], { env });
}
