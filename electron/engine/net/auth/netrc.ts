import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { decodeTextFile } from '../../../../shared/decode-text';
import { readUserFile } from '../user-file';

export interface NetrcEntry {
  /** Undefined for the `default` entry. */
  host: string | undefined;
  user: string;
  password: string;
}

export const parseNetrc = (text: string): NetrcEntry[] => entriesIn(text).filter(({ user }) => user !== '');

function entriesIn(text: string): NetrcEntry[] {
  // A macro runs to the next empty line, and its words are not keywords.
  const bare = text.replace(/^[ \t]*#.*/gm, ' ').replace(/^[ \t]*macdef\s[^]*?(\n\n|$(?![^]))/gim, '\n');
  const words = [...bare.matchAll(/"((?:[^"\\]|\\.)*)"|\S+/g)].map(
    ([word, quoted]) => quoted?.replace(/\\(.)/g, '$1') ?? word,
  );
  const entries: NetrcEntry[] = [];
  for (let at = 0; at < words.length; at++) {
    const keyword = words[at]?.toLowerCase();
    const entry = entries.at(-1);
    if (keyword === 'default') entries.push({ host: undefined, user: '', password: '' });
    else if (keyword === 'machine') entries.push({ host: words[++at]?.toLowerCase() ?? '', user: '', password: '' });
    else if (keyword === 'login' && entry) entry.user = words[++at] ?? '';
    else if (keyword === 'password' && entry) entry.password = words[++at] ?? '';
    else if (keyword === 'account') at++;
  }
  return entries;
}

/** Also gives the entries that hold a password alone. */
export function loadNetrc(): NetrcEntry[] {
  const candidates = process.env.NETRC
    ? [process.env.NETRC]
    : ['.netrc', '_netrc'].map((name) => path.join(os.homedir(), name));
  const file = candidates.find((each) => fs.existsSync(each));
  return file ? entriesIn(decodeTextFile(readUserFile(file, 'login file'))) : [];
}
