import path from 'node:path';

/** The file that a shell or a scheduler must start, to run the command of the package that this process is from. */
export function packagedCommand({
  platform,
  execPath,
  env,
}: Pick<NodeJS.Process, 'platform' | 'execPath' | 'env'>): string {
  if (platform === 'win32') return path.win32.join(execPath, '..', 'bin', 'sitesip.exe');
  // An AppImage is mounted at a new place each time. The variables may also be inherited from another one.
  if (env.APPIMAGE && env.APPDIR === path.posix.dirname(execPath)) return env.APPIMAGE;
  return execPath.replace(/-bin$/, '');
}
