// Where Sitesip keeps things on this computer. The window and the command must agree, so neither asks Electron.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const configFolder = () => process.env.XDG_CONFIG_HOME || path.join(os.homedir(), '.config');

/** The folder of the setup, the history and the log. */
export function homeFolder(): string {
  if (process.env.SITESIP_HOME) return path.resolve(process.env.SITESIP_HOME);
  if (process.platform === 'win32') return path.join(process.env.APPDATA || os.homedir(), 'Sitesip');
  if (process.platform === 'darwin') return path.join(os.homedir(), 'Library', 'Application Support', 'Sitesip');
  return path.join(configFolder(), 'sitesip');
}

function downloadsFolder(): string {
  try {
    // Linux desktops translate the folder's name, and record it here.
    const dirs = fs.readFileSync(path.join(configFolder(), 'user-dirs.dirs'), 'utf8');
    const named = /^XDG_DOWNLOAD_DIR="(.+)"/m.exec(dirs)?.[1];
    if (named) return named.replace('$HOME', () => os.homedir());
  } catch {
    // Other systems have no such file.
  }
  return path.join(os.homedir(), 'Downloads');
}

export const defaultCopyFolder = (): string => path.join(downloadsFolder(), 'Sitesip');
export const defaultLogFile = (): string => path.join(homeFolder(), 'sitesip.log');

/** Makes a typed path absolute. No shell expands the `~` in `-T~/sites` or in a Setup field. */
export const absolutePath = (typed: string): string => path.resolve(typed.replace(/^~(?=$|[/\\])/, () => os.homedir()));
