// The lazy chunks of webpack 4 and 5 and of Rspack. The runtime makes a chunk's file name from its id.
import type { AnyNode } from 'acorn';
import { codeWith, resolve } from './document-parts';
import type { LoadingDocument, SiteMemory } from './loader-rule';
import { bodyOf, expressionAt, expressionsAfter, nodesIn, stringOf, tableOf, valueOf } from './script-values';
import { assignmentsTo, besideScript, isWorker, publicPathOf, runtimeIn } from './webpack-public-path';
import { MAX_TABLE_CHARS, styledChunksIn } from './webpack-styles';

/** Bounds the work for a chain of tests, which is walked once for each id. */
const MAX_STEPS = 30_000_000;
const SIGN = /Loading (?:CSS )?chunk |importScripts\(|\.miniCssF ?=/;
const BUILD = /\b(?:(?:web|rs)packChunk|webpackJsonp)[\w$]{0,100}/;

/** Version 4 has no function `r.u`, and writes the name out after `r.p+`. */
const NAME_4 = /(?:return |\.src ?= ?|importScripts\()([\w$]{1,30})\.p ?\+ ?(?=["'`][^"'`\n]{0,200}["'`] ?\+)/;
const ID_IN_CALL = /\.[eu]\((?:\/\*[^*]{0,200}\*\/ ?)?(?:(\d[\de]{0,9})|["'`]([\w~@.-]{1,300})["'`])\)/g;
const UNLISTED_ID = 'unlisted';

/** The ids in a name's tables and tests. */
function idsIn(name: AnyNode): string[] {
  return nodesIn(name).flatMap((node) => {
    if (node.type === 'ObjectExpression') return [...tableOf(node).keys()];
    if (node.type !== 'BinaryExpression' || node.operator === '+') return [];
    const id = [node.left, node.right].find((side) => side.type === 'Literal');
    return id ? [String(valueOf(id))] : [];
  });
}

const idsAskedFor = (code: string) =>
  Array.from(code.matchAll(ID_IN_CALL), ([, number, name]) => name ?? String(Number(number)));

/** Makes the function from an id to a file name. The id is the name's only plain variable. */
function namer(name: AnyNode, fullHash: string | undefined): (id: string) => string | undefined {
  const nodes = nodesIn(name);
  // A table's entries, of three nodes each, are looked up and not walked.
  const stepsPerId = nodes.length - 3 * nodes.filter(({ type }) => type === 'Property').length;
  let steps = 0;
  return (id) => {
    if ((steps += stepsPerId) > MAX_STEPS) return undefined;
    const lookup = (variable: string) =>
      variable.endsWith('.h()') ? fullHash : /[.(?]/.test(variable) ? undefined : id;
    const file = stringOf(bodyOf(name), lookup);
    return file && /\.(?:[cm]?js|css)(?:\?|$)/.test(file) ? file : undefined;
  };
}

function functionOf(code: string, runtime: string, property: string): AnyNode | undefined {
  for (const node of expressionsAfter(code, assignmentsTo(runtime, property), MAX_TABLE_CHARS))
    if (bodyOf(node) !== node) return node;
  return undefined;
}

function scriptNameIn(code: string): { runtime: string; name: AnyNode | undefined } | undefined {
  const runtime = runtimeIn(code);
  const name = runtime && functionOf(code, runtime, 'u');
  if (name) return { runtime, name };
  const match = NAME_4.exec(code);
  if (!match?.[1]) return undefined;
  return { runtime: match[1], name: expressionAt(code, match.index + match[0].length, MAX_TABLE_CHARS) };
}

function* fromRuntime(document: LoadingDocument, { webpack }: SiteMemory): Generator<URL | undefined> {
  const code = codeWith(document, SIGN);
  const { runtime, name } = scriptNameIn(code) ?? {};
  if (!runtime || !name) return;
  const hashFunction = functionOf(code, runtime, 'h');
  const fullHash = hashFunction && stringOf(bodyOf(hashFunction));
  const locate = publicPathOf(document, code, runtime) ?? ((file: string) => besideScript(document, file));
  const addresser = (node: AnyNode) => {
    const fileOf = namer(node, fullHash);
    return (id: string) => {
      const file = fileOf(id);
      return file === undefined ? undefined : locate(file);
    };
  };

  const scriptOf = addresser(name);
  for (const id of new Set([...idsIn(name), ...idsAskedFor(code)])) yield scriptOf(id);

  const styles = styledChunksIn(code);
  const styleName = styles && (styles.name ?? functionOf(code, runtime, 'miniCssF'));
  if (styleName) yield* styles.ids.map(addresser(styleName));

  const folder = resolve('.', scriptOf(UNLISTED_ID));
  const build = BUILD.exec(code)?.[0];
  if (folder && build && !isWorker(code, runtime)) yield* webpack.addRuntime(build, folder.href, scriptOf);
}

export function* webpackChunks(document: LoadingDocument, memory: SiteMemory): Generator<URL | undefined> {
  yield* fromRuntime(document, memory);
  const { kind, url, text } = document;
  const build = kind === 'script' ? BUILD.exec(text.slice(0, 500))?.[0] : undefined;
  if (build) yield* memory.webpack.addScript(build, url.href, idsAskedFor(text));
}
