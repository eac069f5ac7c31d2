// Writes the URLs that a run left out into a file at the top of the copy.
import fs from 'node:fs';
import path from 'node:path';
import { RECORDS } from '../../mirror/catalog/catalog-file';
import { Patience, ifReadable, inUseSentence } from '../../mirror/files/file-in-use';
import type { Run } from '../run';

const LIST = '.notmirrored';

export function writeLeftOutList({ mirror: { visits, disk, root }, reporter }: Run): void {
  const list = visits
    .leftOutUrls()
    .map((url) => `${url}\n`)
    .join('');
  // The records keep what was written last, which tells Sitesip's list from a file of the user's.
  const kept = path.join(root, RECORDS, 'notmirrored');
  const stat = disk.stat(LIST);
  if (
    stat &&
    !(stat.isFile() && fs.existsSync(kept) && ifReadable(() => disk.read(LIST))?.equals(fs.readFileSync(kept)))
  ) {
    reporter.notes.add(`${LIST} is not as Sitesip wrote it, so it was kept and the left-out URLs were not listed.`);
    return;
  }
  const waiting = `${kept}.new`;
  fs.writeFileSync(waiting, list);
  disk.setMode(waiting, 0o666);
  if (new Patience().attempt(() => fs.renameSync(waiting, disk.pathOf(LIST)))) fs.writeFileSync(kept, list);
  else reporter.notes.add(inUseSentence([LIST], 'replaced', 'the left-out URLs were not listed'));
}
