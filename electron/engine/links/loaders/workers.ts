// Web workers that are named by a literal, and the scripts that a worker imports. Service workers are left alone.
import { codeWith, pageBaseOf, resolve } from './document-parts';
import type { LoadingDocument } from './loader-rule';

const SCRIPT = /["'`]([^"'`\\\s$]{1,500}\.[cm]?js(?:\?[^"'`\\\s$]{0,200})?)["'`]/.source;
const NEW_WORKER = new RegExp(`\\bnew (?:window\\.)?(?:Shared)?Worker\\(\\s{0,40}${SCRIPT}\\s{0,40}[,)]`, 'g');
const IMPORT_SCRIPTS = /(?<!["'`])\bimportScripts\(([^()]{1,4000})\)/g;
const ONLY_SCRIPT = new RegExp(`^${SCRIPT}$`);

export function* workers(document: LoadingDocument): Generator<URL | undefined> {
  for (const [, path] of codeWith(document, 'Worker(').matchAll(NEW_WORKER)) yield resolve(path, pageBaseOf(document));
  if (document.kind !== 'script') return;
  for (const [, list = ''] of document.text.matchAll(IMPORT_SCRIPTS))
    for (const argument of list.split(',')) yield resolve(ONLY_SCRIPT.exec(argument.trim())?.[1], document.url);
}
