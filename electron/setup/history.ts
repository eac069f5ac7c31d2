// The addresses of the last runs, newest first.
import path from 'node:path';
import * as z from 'zod/mini';
import { publicAddress } from '../../shared/address';
import { loadJsonFile, saveJsonFile } from './json-file';
import { homeFolder } from './places';

const MAX_ENTRIES = 15;
const schema = z.object({ urls: z.array(z.string()) });

const historyFile = () => path.join(homeFolder(), 'history.json');

export interface History {
  urls: string[];
  warnings: string[];
}

export function loadHistory(): History {
  const { value = [], warning } = loadJsonFile(historyFile(), (json) => {
    const { data } = schema.safeParse(json);
    if (!data) throw new Error('it lacks a list of "urls"');
    return data.urls;
  });
  return { urls: [...new Set(value)].slice(0, MAX_ENTRIES), warnings: warning ? [warning] : [] };
}

/** Reads the file anew, since a second window may have added to it. Logins are not stored. */
export function addToHistory(added: URL[]): History {
  const { urls: earlier, warnings } = loadHistory();
  const urls = [...new Set([...added.map(publicAddress), ...earlier])].slice(0, MAX_ENTRIES);
  saveJsonFile(historyFile(), { urls });
  return { urls, warnings };
}
