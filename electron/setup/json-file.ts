import fs from 'node:fs';
import path from 'node:path';
import { decodeTextFile } from '../../shared/decode-text';
import { UserError, codeOf, fileFault, messageOf } from '../../shared/errors';

export interface Loaded<T> {
  /** Undefined when the file is missing, empty or damaged. */
  value?: T;
  warning?: string;
}

function setAside(file: string): string {
  let aside = `${file}.damaged`;
  for (let n = 2; fs.existsSync(aside); n++) aside = `${file}.damaged-${n}`;
  try {
    fs.renameSync(file, aside);
  } catch (error) {
    throw new UserError(`${file} is damaged and cannot be set aside: ${fileFault(error)}.`);
  }
  return aside;
}

/** Reads a JSON file of Sitesip's own. One that doesn't parse, or that `check` throws on, is kept under another name. */
export function loadJsonFile<T>(file: string, check: (json: unknown) => T): Loaded<T> {
  let text: string;
  try {
    text = decodeTextFile(fs.readFileSync(file));
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return {};
    throw new UserError(`Cannot read ${file}: ${fileFault(error)}.`);
  }
  if (text.trim() === '') return {};
  try {
    return { value: check(JSON.parse(text)) };
  } catch (error) {
    // The parser's own message quotes the file, which may hold passwords.
    const cause = error instanceof SyntaxError ? 'it is not valid JSON' : messageOf(error).replace(/\.$/, '');
    return { warning: `${file} is damaged (${cause}), so it was kept as ${setAside(file)} and is not used.` };
  }
}

/** Replaces the file in one step, readable by this user alone. */
export function saveJsonFile(file: string, value: unknown): void {
  const temporary = `${file}.${process.pid}.tmp`;
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(temporary, `${JSON.stringify(value, null, 2)}\n`, { mode: 0o600, flush: true });
    fs.renameSync(temporary, file);
  } catch (error) {
    throw new UserError(`Cannot write ${file}: ${fileFault(error)}.`);
  }
}
