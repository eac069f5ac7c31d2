// The system's own dialogs for choosing a file or a folder.
import fs from 'node:fs/promises';
import path from 'node:path';
import { dialog, type BrowserWindow } from 'electron';
import { UserError, fileFault } from '../../../shared/errors';
import { MAX_DROPPED_BYTES } from '../../../shared/ipc';
import { OPTIONS, type OptionName } from '../../../shared/options/schema';
/** Its parsers are loaded on first use, which spares the launch. */
export const readAddresses = async (name: string, bytes: Uint8Array): Promise<string[]> =>
  (await import('./address-files')).addressesInFile(name, bytes);

async function readChosenFile(file: string, kind: string): Promise<Uint8Array> {
  try {
    if ((await fs.stat(file)).size > MAX_DROPPED_BYTES) throw new Error(`it is too large for ${kind}`);
    return await fs.readFile(file);
  } catch (error) {
    throw new UserError(`Cannot read ${file}: ${fileFault(error)}.`);
  }
}

/** The addresses in the list file or shortcut that the user picks; none if they cancel. */
export async function chooseAddressFile(window: BrowserWindow): Promise<string[]> {
  const [file] = (await dialog.showOpenDialog(window, { title: 'Open list file', properties: ['openFile'] })).filePaths;
  return file ? readAddresses(path.basename(file), await readChosenFile(file, 'a list of addresses')) : [];
}

export async function chooseConfiguration(
  window: BrowserWindow,
): Promise<{ name: string; bytes: Uint8Array } | undefined> {
  const title = 'Import a w3mir configuration';
  // Its usual name is .w3mirc.
  const [file] = (await dialog.showOpenDialog(window, { title, properties: ['openFile', 'showHiddenFiles'] }))
    .filePaths;
  return file ? { name: path.basename(file), bytes: await readChosenFile(file, 'a configuration') } : undefined;
}

export async function chooseCopyFolder(window: BrowserWindow): Promise<string | undefined> {
  const title = 'Add a folder of copies';
  return (await dialog.showOpenDialog(window, { title, properties: ['openDirectory'] })).filePaths[0];
}

/** These files need not exist yet. */
const WRITTEN: OptionName[] = ['logFile', 'saveCookies', 'warcFile'];

export async function choosePath(window: BrowserWindow, name: OptionName): Promise<string | null> {
  const { label: title, kind } = OPTIONS[name];
  if (WRITTEN.includes(name)) return (await dialog.showSaveDialog(window, { title })).filePath || null;
  const { filePaths } = await dialog.showOpenDialog(window, {
    title,
    properties: kind.control === 'folder' ? ['openDirectory', 'createDirectory'] : ['openFile'],
  });
  return filePaths[0] ?? null;
}
