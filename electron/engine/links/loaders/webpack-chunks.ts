// The lazy chunks of webpack 4 and 5 and of Rspack. The runtime makes a chunk's file name from its id.
import type { AnyNode } from 'acorn';
import { codeWith } from './document-parts';
import type { LoadingDocument } from './loader-rule';
import { bodyOf, expressionAt, expressionsAfter, nodesIn, stringOf, tableOf, valueOf } from './script-values';
import { assignmentsTo, besideScript, publicPathOf } from './webpack-public-path';

const MAX_TABLE_CHARS = 1 << 20;
/** Bounds the work for a chain of tests, which is walked once for each id. */
const MAX_STEPS = 5_000_000;
const SIGN = /Loading (?:CSS )?chunk |importScripts\(|\.miniCssF ?=/;

// Version 5 joins `r.p+r.u(id)`. Version 4 writes the name out after `r.p+`.
const RUNTIME_5 = /(?<![\w$.])([\w$]{1,30})\.p ?\+ ?\1\.u\(/;
const NAME_4 = /(?:return |\.src ?= ?|importScripts\()([\w$]{1,30})\.p ?\+ ?(?=["'`][^"'`\n]{0,200}["'`] ?\+)/;
const STYLE_NAME_4 = /\bvar [\w$]{1,30} ?= ?(?=["'`({])/g;
/** Only the chunks in this table have a style sheet, though the table of hashes may list them all. */
const STYLED_CHUNKS = /(?:&& ?\(?|cssChunks = )(?=\{(?:__proto__:null,)?(?:"[^"\n]{1,300}"|[\w$]{1,300}):1[,}])/g;
const ID_IN_CALL = /\.[eu]\((?:\/\*[^*]{0,200}\*\/ ?)?(?:(\d[\de]{0,9})|["'`]([\w~@.-]{1,300})["'`])\)/g;

/** The ids in a name's tables and tests. */
function idsIn(nodes: AnyNode[]): string[] {
  return nodes.flatMap((node) => {
    if (node.type === 'ObjectExpression') return [...tableOf(node).keys()];
    if (node.type !== 'BinaryExpression' || node.operator === '+') return [];
    const id = valueOf(node.left) ?? valueOf(node.right);
    return id === undefined ? [] : [String(id)];
  });
}

/** A name without a table fits any id, so the ids are those that the same script asks for. */
const idsAskedFor = (code: string) =>
  Array.from(code.matchAll(ID_IN_CALL), ([, number, name]) => name ?? String(Number(number)));

function* filesNamed(name: AnyNode, ids: Iterable<string>, fullHash: string | undefined): Generator<string> {
  let steps = 0;
  for (const id of new Set(ids)) {
    const file = stringOf(bodyOf(name), (variable) => {
      steps++;
      if (variable.endsWith('.h()')) return fullHash;
      return /^[\w$]+$/.test(variable) ? id : undefined;
    });
    if (file && /\.(?:[cm]?js|css)(?:\?|$)/.test(file)) yield file;
    if (steps > MAX_STEPS) return;
  }
}

/** The table of styled chunks, and for version 4 the name that follows it. */
function stylesIn(code: string): { ids: string[]; name: AnyNode | undefined } | undefined {
  const end = code.indexOf('Loading CSS chunk ');
  if (end < 0) return undefined;
  // Version 5 has the table after the message, in `r.f.miniCss`; version 4 has it before.
  const loader = code.search(/\.f\.miniCss ?=/);
  const tables = [...code.slice(Math.max(loader, 0), loader < 0 ? end : loader + 1000).matchAll(STYLED_CHUNKS)];
  const match = loader < 0 ? tables.at(-1) : tables[0];
  if (!match) return undefined;
  const start = Math.max(loader, 0) + match.index + match[0].length;
  const tableEnd = code.indexOf('}', start) + 1;
  const table = expressionAt(code.slice(start, tableEnd), 0, MAX_TABLE_CHARS);
  const [name] = loader < 0 ? expressionsAfter(code.slice(tableEnd, end), STYLE_NAME_4, MAX_TABLE_CHARS) : [];
  return table?.type === 'ObjectExpression' ? { ids: [...tableOf(table).keys()], name } : undefined;
}

export function* webpackChunks(document: LoadingDocument): Generator<URL | undefined> {
  const code = codeWith(document, SIGN);
  const version5 = RUNTIME_5.exec(code);
  const version4 = version5 ? null : NAME_4.exec(code);
  const runtime = (version5 ?? version4)?.[1];
  if (!runtime) return;
  const functionNamed = (property: string) => {
    for (const node of expressionsAfter(code, assignmentsTo(runtime, property), MAX_TABLE_CHARS))
      if (bodyOf(node) !== node) return node;
    return undefined;
  };
  const scriptName = version4
    ? expressionAt(code, version4.index + version4[0].length, MAX_TABLE_CHARS)
    : functionNamed('u');
  const hashFunction = functionNamed('h');
  const fullHash = hashFunction && stringOf(bodyOf(hashFunction));
  const locate = publicPathOf(document, code, runtime) ?? ((file: string) => besideScript(document, file));
  if (scriptName) {
    const ids = [...idsIn(nodesIn(scriptName)), ...idsAskedFor(code)];
    for (const file of filesNamed(scriptName, ids, fullHash)) yield locate(file);
  }
  const styles = stylesIn(code);
  const styleName = styles && (styles.name ?? functionNamed('miniCssF'));
  if (styleName) for (const file of filesNamed(styleName, styles.ids, fullHash)) yield locate(file);
}
