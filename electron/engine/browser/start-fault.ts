// Why a Chromium did not start, from what it printed.
import fs from 'node:fs';
import path from 'node:path';

export const NO_SANDBOX = 'this system denies it the user namespaces that its sandbox needs';

const isSandboxFault = (printed: string): boolean =>
  /No usable sandbox|SUID sandbox helper|sandboxing failed|Failed to move to new namespace/.test(printed);

/** What gives a sandbox to the Electron at `executable`. */
export function sandboxRemedy(executable: string): string {
  const folder = path.dirname(executable);
  // An AppImage is read-only, and nothing in it can be privileged.
  if (fs.existsSync(path.join(folder, 'AppRun'))) return "install Sitesip's deb in place of the AppImage";
  const helper = `'${path.join(folder, 'chrome-sandbox').replaceAll("'", "'\\''")}'`;
  return `run "sudo chown root ${helper} && sudo chmod 4755 ${helper}"`;
}

/** Ends a sentence. `ending` serves if nothing was printed, and `remedy` if it lacks a sandbox. */
export function startFault({ printed, ending }: { printed: string; ending: string }, remedy: string): string {
  if (isSandboxFault(printed)) return `${NO_SANDBOX}; ${remedy}`;
  const lines = printed.trim().split('\n');
  const line = lines.find((each) => each.includes(':FATAL:')) ?? lines.at(-1);
  return line?.replace(/^\[.*?\] |\.?\s*$/g, '') || ending;
}
