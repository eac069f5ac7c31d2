// Which of webpack's chunks have a style sheet. The table of hashes can't tell, since it may list them all.
import type { AnyNode } from 'acorn';
import { expressionAt, expressionsAfter, tableOf } from './script-values';

export const MAX_TABLE_CHARS = 1 << 20;

const STYLED_CHUNKS = /(?:&& ?\(?|cssChunks = )(?=\{(?:__proto__:null,)?(?:"[^"\n]{1,300}"|[\w$]{1,300}):1[,}])/g;
const VARIABLE = /\bvar [\w$]{1,30} ?= ?(?=["'`({])/g;

interface StyledChunks {
  ids: string[];
  /** Version 4 writes the file name out after the table, where version 5 has a function. */
  name: AnyNode | undefined;
}

export function styledChunksIn(code: string): StyledChunks | undefined {
  const message = code.indexOf('Loading CSS chunk ');
  if (message < 0) return undefined;
  // Version 5 has the table at the start of `r.f.miniCss`, and version 4 shortly before the message.
  const loader = code.search(/\.f\.miniCss ?=/);
  const isVersion4 = loader < 0;
  const part = isVersion4 ? code.slice(0, message) : code.slice(loader);
  let start: number | undefined;
  for (const match of part.matchAll(STYLED_CHUNKS)) {
    start = match.index + match[0].length;
    if (!isVersion4) break;
  }
  if (start === undefined) return undefined;
  const end = part.indexOf('}', start) + 1;
  const table = expressionAt(part.slice(start, end), 0, MAX_TABLE_CHARS);
  const [name] = isVersion4 ? expressionsAfter(part.slice(end), VARIABLE, MAX_TABLE_CHARS) : [];
  return table?.type === 'ObjectExpression' ? { ids: [...tableOf(table).keys()], name } : undefined;
}
