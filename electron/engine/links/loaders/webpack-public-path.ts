// Where webpack's and Rspack's file names start from: the runtime's `p`.
import { folderAbove, pageBaseOf, resolve } from './document-parts';
import type { LoadingDocument } from './loader-rule';
import { expressionsAfter, stringOf } from './script-values';

/** The address of a file that the bundle names, or undefined if its public path can't be told. */
export type Locate = (file: string) => URL | undefined;

const escaped = (name: string) => name.replaceAll('$', '\\$');

/** Finds the assignments to one of the runtime's properties. */
export const assignmentsTo = (runtime: string, property: string): RegExp =>
  new RegExp(`(?<![\\w$.])${escaped(runtime)}\\.${property} ?= ?(?![=>])`, 'g');

/** The name of version 5's runtime where it is set up. Each module has its own name for it. */
export function runtimeIn(code: string): string | undefined {
  const users = new Set(Array.from(code.matchAll(/(?<![\w$.])([\w$]{1,30})\.p ?\+ ?\1\.u\(/g), ([, name]) => name));
  if (users.size === 0) return undefined;
  for (const [, name] of code.matchAll(/(?<![\w$.])([\w$]{1,30})\.u ?= ?(?:function\b|\(?[\w$]{0,30}\)? ?=>)/g))
    if (users.has(name)) return name;
  return undefined;
}

export const isWorker = (code: string, runtime: string): boolean => code.includes(`importScripts(${runtime}.p`);

/** Whether the address is in a folder that is kept for scripts, below the public path. */
export const isInScriptFolder = (url: URL): boolean => /\/(?:js|scripts)\/[^/]*$/.test(url.pathname);

/** The script is itself among the bundle's files, so its address shows where they lie. */
export function besideScript({ kind, url }: LoadingDocument, file: string): URL | undefined {
  if (kind !== 'script') return undefined;
  const firstFolder = /^[^/?]+\//.exec(file)?.[0];
  if (firstFolder) return resolve(file, folderAbove(url, firstFolder));
  const isOfAnotherKind = isInScriptFolder(url) && !/\.[cm]?js(?:\?|$)/.test(file);
  return resolve(isOfAnotherKind ? `../${file}` : file, url);
}

/** An automatic public path is the script's folder, and then as many `../` as the script lies deep. */
function automaticRoot(code: string, url: URL): URL | undefined {
  const at = code.indexOf('Automatic publicPath is not supported');
  if (at < 0) return undefined;
  const steps = /["'`]\/["'`]\)(?:;[\s/*]*\w+\.p = \w+)? ?\+ ?(?:["'`]([./]+)["'`]|([\w$]+))/.exec(
    code.slice(at, at + 700),
  );
  if (!steps?.[2]) return resolve(steps?.[1] ?? './', url);
  const variable = new RegExp(`[ ,]${escaped(steps[2])}=["'\`]((?:\\.\\./)+)["'\`]`);
  return resolve(variable.exec(code)?.[1], url);
}

/** Undefined where the code does not hold the runtime, as in a chunk. */
export function publicPathOf(document: LoadingDocument, code: string, runtime: string): Locate | undefined {
  const automatic = automaticRoot(code, document.url);
  if (automatic) return (file) => resolve(file, automatic);
  const paths = [...expressionsAfter(code, assignmentsTo(runtime, 'p'))].map((path) => stringOf(path));
  if (paths.length === 0) return undefined;
  const path = paths.findLast((each) => each !== undefined);
  if (path === undefined) return (file) => besideScript(document, file);
  if (isWorker(code, runtime)) return (file) => resolve(path + file, document.url);
  const base = pageBaseOf(document);
  if (/^(?:https?:)?\//.test(path)) return (file) => resolve(path + file, base);
  // The page's <base> is not known here, so the script's own place is the better witness.
  return (file) => besideScript(document, file) ?? resolve(path + file, base);
}
