// What FTP leaves on disk beside the files themselves: links, and a page for a folder.
import fs from 'node:fs';
import path from 'node:path';
import { bytesOf, escapeByte, textOf } from '../addresses';
import { makeFolderFor, onDisk, remove, tryTo } from '../disk';
import type { WgetRun } from '../run';
import type { Entry } from './listing';

export function childUrl(folder: URL, name: string, ending = ''): URL {
  return new URL(`./${name.replace(/[^\w.~+,=@-]/g, escapeByte)}${ending}`, folder);
}

/** Makes a symbolic link, unless it would lead out of the target folder. */
export function makeLink(run: WgetRun, file: string, target: string): void {
  const root = bytesOf(run.options.common.folder || '.');
  makeFolderFor(file, root);
  const real = (name: string) => tryTo('read', name, (each) => fs.realpathSync.native(each, 'latin1'));
  const reached = path.relative(real(root), path.resolve(real(path.dirname(file)), target));
  // Steps up are safe only at the start: after a name they could follow another link.
  const climbsLater = /(^|\/)\.\.(\/|$)/.test(target.replace(/^(\.\.(\/|$))+/, ''));
  if (path.isAbsolute(target) || target.includes('\\') || climbsLater || reached.split(path.sep)[0] === '..') {
    run.emit({ type: 'warning', message: `The link ${textOf(file)} was not made: it leads out of the folder.` });
    return;
  }
  remove(file);
  tryTo('write', file, (name) => fs.symlinkSync(onDisk(target), name));
}

const inMarkup = (text: string) => text.replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);

export function folderPage(url: URL, entries: Entry[]): Buffer {
  const rows = entries.map(({ name, kind, size, modifiedMs }) => {
    const slash = kind === 'folder' ? '/' : '';
    const date = modifiedMs === undefined ? '' : new Date(modifiedMs).toISOString().slice(0, 16).replace('T', ' ');
    const link = `<a href="${inMarkup(childUrl(url, name, slash).href)}">${inMarkup(name)}${slash}</a>`;
    return `${date.padEnd(16)}  ${(kind === 'file' ? String(size) : kind).padStart(12)}  ${link}\n`;
  });
  const title = `Index of ${inMarkup(url.href)}`;
  const head = `<!doctype html>\n<meta charset="utf-8">\n<title>${title}</title>\n<h1>${title}</h1>\n`;
  return Buffer.from(`${head}<pre>\n${rows.join('')}</pre>\n`, 'latin1');
}
