// What the command needs of its own process: its arguments' bytes, and a second start in the background.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { freeName } from '../../engine/wget/disk';
import { printOut } from '../terminal';

/** Set for the background process, to the log that it is to write if none is named. */
const BACKGROUND = 'SITESIP_WGET_BACKGROUND';

export const backgroundLog = (): string | undefined => process.env[BACKGROUND];

/** Node reads arguments as UTF-8, and loses the bytes of any other encoding. Linux still has them. */
export function bytesOfArguments(args: string[]): Buffer[] {
  const isDamaged = process.platform === 'linux' && args.some((each) => each.includes('\ufffd'));
  const raw = isDamaged
    ? fs
        .readFileSync('/proc/self/cmdline', 'latin1')
        .split('\0')
        .slice(-args.length - 1, -1)
    : [];
  return args.map((each, at) => {
    const bytes = Buffer.from(raw[at] ?? '', 'latin1');
    return bytes.toString() === each ? bytes : Buffer.from(each);
  });
}

export function goToBackground(needsLog: boolean): void {
  const log = needsLog ? freeName('wget-log') : '';
  // The desktop program runs the command as plain Node only when told to.
  const asNode = process.versions.electron && !('type' in process) && { ELECTRON_RUN_AS_NODE: '1' };
  const env = { ...process.env, ...asNode, [BACKGROUND]: log };
  const child = spawn(process.execPath, process.argv.slice(1), { detached: true, stdio: 'ignore', env });
  child.unref();
  printOut(`Continuing in background, pid ${child.pid ?? 0}.\n${log && `Output will be written to '${log}'.\n`}`);
}
