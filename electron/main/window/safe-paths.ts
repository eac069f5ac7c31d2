// Decides what may be handed to the operating system, which would as gladly run a downloaded program as show a page.
import fs from 'node:fs';
import path from 'node:path';

export interface Copy {
  folder: string;
  starts: { file: string | null }[];
}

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

/** The start files that are, with symbolic links resolved, plain files inside the copy. */
function startFiles({ folder, starts }: Copy): string[] {
  const root = realPath(folder);
  if (!root) return [];
  return starts
    .flatMap(({ file }) => (file && realPath(file)) || [])
    .filter((file) => file.startsWith(path.join(root, path.sep)) && fs.statSync(file).isFile());
}

export const pageToOpen = (copy: Copy): string | undefined =>
  startFiles(copy).find((file) => /\.(x?html|htm)$/i.test(file));

/** Only ever selected in a file manager, so it may be of any type. */
export const fileToShow = (copy: Copy): string | undefined => startFiles(copy)[0];
