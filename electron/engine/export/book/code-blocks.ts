// The text and the language of a block of code, whichever highlighter marked it up.
import type { AnyNode, Element } from 'domhandler';
import { anyOf, findAll, isElement, isText, namesOf } from '../content/dom';

const LANGUAGE =
  /(?:^|\s)(?:language-|lang-|highlight-source-|mw-highlight-lang-|highlight-|brush:\s*|sourceCode\s+|code\s+|src-)([\w+#.-]+)/;
const NO_LANGUAGE =
  /^(default|none|plain(text)?|nohighlight|undefined|wrap(per)?|block|container|sourceCode|literal-block)$/;
const LINE = anyOf('line token-line ec-line code-line');

/** Line numbers and labels, which a reader would not copy. */
export const CODE_MARGIN = anyOf(
  'linenos? linenodiv line-numbers?-(wrapper|rows) gutter rouge-gutter lnt? hljs-ln-numbers',
);

/** Doxygen has no `pre`. */
export const isCodeBlock = (node: Element): boolean =>
  /^(pre|xmp|listing|plaintext)$/.test(node.name) ||
  (node.attribs.class === 'fragment' &&
    node.children.some((child) => isElement(child) && child.attribs.class === 'line'));

export function codeOf(block: Element): string {
  let code = '';
  const add = (node: AnyNode) => {
    if (isText(node) && (node.parent !== block || block.name !== 'div')) code += node.data;
    if (!isElement(node) || /^(button|style|svg)$/.test(node.name) || CODE_MARGIN.test(namesOf(node))) return;
    if (node.name === 'br') code += '\n';
    const before = code.length;
    node.children.forEach(add);
    const isLine = /^(div|p|li|tr)$/.test(node.name) || LINE.test(node.attribs.class ?? '');
    const endsByItself =
      node.next !== null &&
      (isText(node.next) ? block.name !== 'div' : isElement(node.next) && node.next.name === 'br');
    if (isLine && !endsByItself && (code.length === before || !code.endsWith('\n'))) code += '\n';
  };
  block.children.forEach(add);
  return code.replace(/\r\n?/g, '\n').replace(/^\n+/, '').trimEnd();
}

export function languageOf(block: Element): string | undefined {
  const around = [...findAll(block, ({ name }) => name === 'code').slice(0, 1), block];
  for (
    let at = block.parent;
    isElement(at) && around.length < 9 && /^(div|figure|t[drb]|tbody|table)$/.test(at.name);
    at = at.parent
  )
    if (around.length < 4 || /highlight|language-/.test(at.attribs.class ?? '')) around.push(at);
  return around
    .map(({ attribs }) => attribs['data-language'] ?? attribs['data-lang'] ?? LANGUAGE.exec(attribs.class ?? '')?.[1])
    .find((name) => name && /^[\w+#.-]{1,30}$/.test(name) && !NO_LANGUAGE.test(name));
}
