// Images, fonts and other files that a webpack module names as the public path and a literal.
import { resolve } from './document-parts';
import type { LoadingDocument } from './loader-rule';
import { besideScript, isInScriptFolder, publicPathOf, runtimeIn } from './webpack-public-path';

const SIGN = /webpackChunk|rspackChunk|webpackJsonp|__esModule|Automatic publicPath|Loading chunk /;
const ASSET = /\.p ?\+ ?["'`]([\w@~][\w@~./ %+-]{0,300}\.[a-z][a-z\d]{1,5}(?:\?[\w=.-]{1,80})?)["'`](?! ?\+)/g;

/** A chunk in `js/` or `static/js/` names its images from the folder above those. */
function fromChunk(document: LoadingDocument, file: string): URL | undefined {
  return besideScript(document, file) ?? resolve(isInScriptFolder(document.url) ? `../${file}` : file, document.url);
}

export function* webpackAssets(document: LoadingDocument): Generator<URL | undefined> {
  const { kind, text } = document;
  if (kind !== 'script') return;
  const files = Array.from(text.matchAll(ASSET), ([, file = '']) => file);
  if (files.length === 0 || !SIGN.test(text)) return;
  const runtime = runtimeIn(text) ?? /(?<![\w$.])([\w$]{1,30})\.p ?= ?["'`]/.exec(text)?.[1] ?? '__webpack_require__';
  const locate = publicPathOf(document, text, runtime);
  for (const file of files) yield locate ? locate(file) : fromChunk(document, file);
}
