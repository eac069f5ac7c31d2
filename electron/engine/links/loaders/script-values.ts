// Reads one expression out of a script, and works out its value where literals alone decide it. Nothing is run.
import { parseExpressionAt, tokenizer, tokTypes, type AnyNode, type ObjectExpression } from 'acorn';

export type Value = string | number | boolean;
/** The value of a name, such as `id` or `runtime.p`, or of a call without arguments, such as `runtime.h()`. */
export type Lookup = (name: string) => Value | undefined;

const SYNTAX = { ecmaVersion: 'latest', allowImportExportEverywhere: true } as const;
const MAX_MATCHES = 16;
/** Each may have cost a reading of the longest expression that is allowed. */
const MAX_FAILURES = 2;
const OPENERS = new Set([tokTypes.parenL, tokTypes.bracketL, tokTypes.braceL, tokTypes.dollarBraceL]);
const CLOSERS = new Set([tokTypes.parenR, tokTypes.bracketR, tokTypes.braceR]);

/** Minifiers join statements with commas, and the parser would read on through all of them. */
function lengthOfFirstExpression(code: string): number {
  let depth = 0;
  for (const { type, start } of tokenizer(code, SYNTAX)) {
    if (OPENERS.has(type)) depth++;
    else if (CLOSERS.has(type)) depth--;
    if (depth < 0 || (depth === 0 && (type === tokTypes.comma || type === tokTypes.semi))) return start;
  }
  return code.length;
}

/** The expression that begins at `start`, unless it is malformed or longer than `maxChars`. */
export function expressionAt(text: string, start: number, maxChars = 2000): AnyNode | undefined {
  const code = text.slice(start, start + maxChars);
  try {
    const length = lengthOfFirstExpression(code);
    return length < maxChars ? parseExpressionAt(code.slice(0, length), 0, SYNTAX) : undefined;
  } catch {
    return undefined;
  }
}

/** The expressions that follow the first few matches of a pattern, which has the `g` flag. */
export function* expressionsAfter(text: string, pattern: RegExp, maxChars?: number): Generator<AnyNode> {
  let [matches, failures] = [0, 0];
  for (const match of text.matchAll(pattern)) {
    const expression = expressionAt(text, match.index + match[0].length, maxChars);
    if (expression) yield expression;
    else failures++;
    if (++matches === MAX_MATCHES || failures === MAX_FAILURES) return;
  }
}

/** A function's body; any other expression as it is. */
export const bodyOf = (node: AnyNode): AnyNode =>
  node.type === 'ArrowFunctionExpression' || node.type === 'FunctionExpression' ? node.body : node;

const tables = new WeakMap<ObjectExpression, Map<string, AnyNode>>();

/** An object literal's properties by name. They are kept, since a table of chunks is consulted once for each chunk. */
export function tableOf(node: ObjectExpression): Map<string, AnyNode> {
  let table = tables.get(node);
  if (table) return table;
  tables.set(node, (table = new Map<string, AnyNode>()));
  for (const property of node.properties) {
    if (property.type !== 'Property' || property.computed) continue;
    const key = property.key.type === 'Identifier' ? property.key.name : valueOf(property.key);
    if (key !== undefined && key !== '__proto__') table.set(String(key), property.value);
  }
  return table;
}

function nameOf(node: AnyNode): string {
  if (node.type === 'Identifier') return node.name;
  return node.type === 'MemberExpression' && !node.computed ? `${nameOf(node.object)}.${nameOf(node.property)}` : '?';
}

const join = (parts: (Value | undefined)[]) => (parts.includes(undefined) ? undefined : parts.join(''));

function valueOfCall(callee: AnyNode, args: AnyNode[], lookup: Lookup): Value | undefined {
  if (args.length === 0) return lookup(`${nameOf(callee)}()`);
  if (callee.type !== 'MemberExpression') return undefined;
  const method = nameOf(callee.property);
  if (method === 'concat') return join([callee.object, ...args].map((part) => valueOf(part, lookup)));
  // The one pattern that is understood is the usual way to drop a base's last slash.
  const [pattern, replacement] = args;
  if (method !== 'replace' || pattern?.type !== 'Literal' || pattern.regex?.pattern !== '\\/$') return undefined;
  const text = valueOf(callee.object, lookup);
  return typeof text === 'string' && replacement && valueOf(replacement) === '' ? text.replace(/\/$/, '') : undefined;
}

/** The value of an expression, or of a function's body that only tests and returns. Undefined if it can't be told. */
export function valueOf(node: AnyNode | null | undefined, lookup: Lookup = () => undefined): Value | undefined {
  const of = (part: AnyNode | null | undefined) => valueOf(part, lookup);
  switch (node?.type) {
    case 'Literal':
      return typeof node.value === 'string' || typeof node.value === 'number' ? node.value : undefined;
    case 'TemplateLiteral':
      return join(
        node.quasis.flatMap(({ value, tail }, at) => [value.cooked ?? '', tail ? '' : of(node.expressions[at])]),
      );
    case 'Identifier':
      return lookup(node.name);
    case 'MemberExpression':
      if (node.object.type !== 'ObjectExpression') return lookup(nameOf(node));
      return of(tableOf(node.object).get(String(of(node.property))));
    case 'BinaryExpression': {
      const sides = [of(node.left), of(node.right)];
      if (node.operator === '+') return join(sides);
      if (sides.includes(undefined) || !/^===?$/.test(node.operator)) return undefined;
      return String(sides[0]) === String(sides[1]);
    }
    case 'LogicalExpression':
      return node.operator === '&&' ? undefined : (of(node.left) ?? of(node.right));
    case 'ConditionalExpression': {
      const test = of(node.test);
      return test === undefined ? undefined : of(test ? node.consequent : node.alternate);
    }
    case 'CallExpression':
      return valueOfCall(node.callee, node.arguments, lookup);
    case 'ReturnStatement':
      return of(node.argument);
    case 'BlockStatement':
      for (const statement of node.body) {
        if (statement.type !== 'IfStatement') return of(statement);
        if (of(statement.test)) return of(statement.consequent);
      }
      return undefined;
    default:
      return undefined;
  }
}

export function stringOf(node: AnyNode | null | undefined, lookup?: Lookup): string | undefined {
  const value = valueOf(node, lookup);
  return typeof value === 'string' ? value : undefined;
}

/** A node and all that it holds. */
export function nodesIn(root: AnyNode): AnyNode[] {
  const nodes = [root];
  for (const node of nodes)
    for (const child of Object.values(node).flat() as unknown[])
      if (typeof child === 'object' && child !== null && 'type' in child) nodes.push(child as AnyNode);
  return nodes;
}
