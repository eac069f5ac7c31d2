import { spawnSync } from 'node:child_process';
import { run } from '../project.mjs';

/**
 * The command for a Node script that opens windows. On Linux it gets a virtual screen even where there is a real one,
 * whose focus and clipboard are the user's.
 * @param {string[]} args
 * @returns {[string, string[]]}
 */
export function withDisplay(args) {
  if (process.platform !== 'linux' || spawnSync('xvfb-run', ['--help']).error) return [process.execPath, args];
  const xvfb = ['xvfb-run', '--auto-servernum', '--server-args=-screen 0 1280x900x24'];
  return ['env', ['-u', 'WAYLAND_DISPLAY', 'XDG_SESSION_TYPE=x11', ...xvfb, process.execPath, ...args]];
}

/** @param {string[]} args */
export const runWithDisplay = (args) => run(...withDisplay(args));
