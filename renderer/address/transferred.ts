// Finds the addresses in what was dropped or pasted.
import { addressesInText } from '../../shared/addresses-in-text';
import { UserError } from '../../shared/errors';
import { MAX_DROPPED_BYTES, type Payload } from '../../shared/ipc';
import { request } from '../app/bridge';

/** `kind` is what the file should be, for a message. */
export async function contentOf(file: File, kind: string): Promise<Payload<'addresses:read-file'>> {
  if (file.size > MAX_DROPPED_BYTES) throw new UserError(`${file.name} is too large for ${kind}.`);
  const buffer = await file.arrayBuffer().catch(() => {
    throw new UserError(`Cannot read ${file.name}; it may be a folder.`);
  });
  return { name: file.name, bytes: new Uint8Array(buffer) };
}

const addressesInFile = async (file: File) =>
  request('addresses:read-file', await contentOf(file, 'a list of addresses'));

/** Must be called during the event: `data` is empty after it. */
export async function addressesIn(data: DataTransfer): Promise<string[]> {
  // A browser offers a dragged link as a file too, and a file manager offers its files as file: links.
  const links = data.getData('text/uri-list');
  if (/^https?:/im.test(links)) return addressesInText(links);
  if (data.files.length > 0) return (await Promise.all([...data.files].map(addressesInFile))).flat();
  return addressesInText(data.getData('text/plain') || links);
}
