import path from 'node:path';
import { parseArgs } from 'node:util';
import { EXIT, messageOf } from '../../../shared/errors';
import { plural, printable } from '../../../shared/text';
import { searchCopy } from '../../engine/inspect/search/search';
import { absolutePath } from '../../setup/places';
import { usageError } from '../command-line';
import { SUBCOMMANDS, type Command } from '../subcommands';
import { printOut } from '../terminal';

const misuse = (what: string) => usageError(`${what}; the usage is sitesip ${SUBCOMMANDS.get('search')?.usage ?? ''}.`);

function parse(args: string[]) {
  try {
    const options = { limit: { type: 'string' }, json: { type: 'boolean' } } as const;
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw misuse(messageOf(error).split(/\.\s/)[0] ?? '');
  }
}

export const searchCommand: Command = async (args, signal) => {
  const { positionals, values } = parse(args);
  const [named, ...words] = positionals;
  const { limit = '20', json } = values;
  if (!named || words.join('').trim() === '') throw misuse('Too few arguments');
  if (!/^[1-9]\d{0,8}$/.test(limit)) throw usageError(`--limit takes a whole number from 1 up, not "${limit}".`);
  const folder = absolutePath(named);
  const { hits, total } = await searchCopy({ folder, words: words.join(' '), limit: Number(limit) }, signal);
  // An index that is half made would give half an answer.
  if (signal.aborted) return EXIT.failed;
  const pages = hits.map(({ title, url, file, excerpt }) => ({
    title,
    url,
    file: path.join(folder, file),
    excerpt: excerpt.join(''),
  }));
  const count = `${plural(total, 'page')} found${total > pages.length ? `; --limit=${total} lists them all` : ''}.`;
  const lines = json
    ? [JSON.stringify({ total, pages })]
    : [...pages.flatMap(({ title, url, file, excerpt }) => [title || url, `  ${file}`, `  ${excerpt}`, '']), count];
  printOut(`${lines.map(printable).join('\n')}\n`);
  return EXIT.ok;
};
