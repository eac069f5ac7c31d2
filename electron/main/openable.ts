// Decides what may be handed to the operating system, which would as gladly run a downloaded program as show a page.
import fs from 'node:fs';
import path from 'node:path';
import type { Summary } from '../../shared/events';

type Copy = Pick<Summary, 'folder' | 'starts'>;

function realPath(file: string): string | undefined {
  try {
    return fs.realpathSync(file);
  } catch {
    return undefined;
  }
}

export function folderToOpen({ folder }: Copy): string | undefined {
  const real = realPath(folder);
  // To macOS, a folder with this ending is a program.
  return real && fs.statSync(real).isDirectory() && !/\.app$/i.test(real) ? real : undefined;
}

/** The first start page that is, with symbolic links resolved, an HTML file inside the copy. */
export function pageToOpen({ folder, starts }: Copy): string | undefined {
  const root = realPath(folder);
  if (!root) return undefined;
  const isPage = (file: string) =>
    file.startsWith(path.join(root, path.sep)) && /\.(x?html|htm)$/i.test(file) && fs.statSync(file).isFile();
  return starts.map(({ file }) => (file ? realPath(file) : undefined)).find((file) => file && isPage(file));
}
