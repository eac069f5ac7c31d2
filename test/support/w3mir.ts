// A scratch folder in which to run sitesip w3mir.
import fs from 'node:fs';
import path from 'node:path';
import { newCopy } from './copy';

export function newMirror() {
  const copy = newCopy();
  const again = (settings?) => copy.command(['w3mir', '-cfgfile', 'site.cfg'], settings);
  return {
    ...copy,
    again,
    w3mir: (...args) => copy.command(['w3mir', ...args]),
    configured(lines, settings?) {
      copy.write('site.cfg', `${lines}\nCd: copy\n`);
      return again(settings);
    },
    text: (file) => fs.readFileSync(path.join(copy.folder, file), 'utf8'),
  };
}
