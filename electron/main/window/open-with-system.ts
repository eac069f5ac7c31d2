// The only place that hands anything to the operating system.
import { shell } from 'electron';
import { UserError } from '../../../shared/errors';
import { parseWebUrl } from '../../engine/base/url-facts';
import { fileToShow, folderToOpen, pageToOpen, type Copy } from './safe-paths';

/** A page opens in the user's browser. Its folder opens with the file selected, which runs nothing. */
export async function openCopy(what: 'page' | 'folder', copy: Copy | null): Promise<void> {
  const shown = copy && what === 'folder' && fileToShow(copy);
  if (shown) {
    shell.showItemInFolder(shown);
    return;
  }
  const target = copy && (what === 'page' ? pageToOpen(copy) : folderToOpen(copy));
  if (!target) throw new UserError(`The copy has no ${what} that can be opened.`);
  const fault = await shell.openPath(target);
  if (fault) throw new UserError(`Cannot open ${target}: ${fault}`);
}

export async function openAddress(address: string): Promise<void> {
  const url = parseWebUrl(address);
  if (!url) throw new UserError('Only http and https addresses are opened.');
  await shell.openExternal(url.href);
}
