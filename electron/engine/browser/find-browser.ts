import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { UserError } from '../../../shared/errors';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
const MAC_APPS = ['Chromium', 'Google Chrome', 'Microsoft Edge'];
const WINDOWS_PROGRAMS = [
  'Chromium/Application/chrome.exe',
  'Google/Chrome/Application/chrome.exe',
  'Microsoft/Edge/Application/msedge.exe',
];

export class NoBrowser extends UserError {}

const within = (folders: (string | undefined)[], names: string[]) =>
  names.flatMap((name) => folders.flatMap((folder) => (folder ? path.join(folder, name) : [])));

function usualPlaces(): string[] {
  const { env, platform } = process;
  if (platform === 'win32')
    return within([env.LOCALAPPDATA, env.PROGRAMFILES, env['PROGRAMFILES(X86)']], WINDOWS_PROGRAMS);
  const apps = platform === 'darwin' ? MAC_APPS.map((name) => `${name}.app/Contents/MacOS/${name}`) : [];
  return [
    ...within(env.PATH?.split(path.delimiter) ?? [], COMMANDS),
    ...within(['/Applications', path.join(os.homedir(), 'Applications')], apps),
  ];
}

const isFile = (file: string) => fs.existsSync(file) && fs.statSync(file).isFile();

/** The program that the user named, or else the first browser that is installed. */
export function findBrowser(named: string): string {
  const found = (named ? [named] : usualPlaces()).find(isFile);
  if (found) return found;
  if (named) throw new UserError(`The browser ${named} does not exist; check --browser.`);
  throw new NoBrowser(
    '--render needs Chromium, Chrome or Edge, and none was found; install one, or name its program with --browser.',
  );
}
