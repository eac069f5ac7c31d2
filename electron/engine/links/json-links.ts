// Finds the URLs of import maps and web app manifests.
import { editOf, type Findings } from './findings';
import { STRING_LITERAL, isUrlSpecifier } from './script-links';
import type { Source } from './source';

interface JsonString {
  value: Source;
  /** The keys that lead to it, without array indexes. A key's own path ends with itself. */
  path: string[];
  isKey: boolean;
}

const MAX_DEPTH = 32;

/** JSON.parse tells no positions, so it only vouches for the text, and the strings are then located here. */
function* stringsOf(source: Source): Generator<JsonString> {
  JSON.parse(source.text.replace(/^\ufeff/, ''));
  const path: string[] = [];
  for (const { 0: token, 1: colon, index } of source.text.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"(?=(\s*:)?)|[{}]/g)) {
    if (token === '{') path.push('');
    else if (token === '}') path.pop();
    else if (path.length <= MAX_DEPTH) {
      const value = source.inner(index + 1, index + token.length - 1, STRING_LITERAL);
      if (colon) path[path.length - 1] = value.text;
      yield { value, path, isKey: colon !== undefined };
    }
  }
}

export function scanImportMap(source: Source, found: Findings): void {
  try {
    for (const { value, path, isKey } of stringsOf(source)) {
      // Under another name the hashes are ignored; relinked modules would no longer match them.
      if (isKey && path.join() === 'integrity') found.repairs.push(editOf(value, 0, 0, 'live-'));
      if (path.length < 2 || path[0] === 'integrity' || !isUrlSpecifier(value.text)) continue;
      const link = found.add(value, 'script', value.text.endsWith('/') ? 'folder' : 'module');
      if (link?.use === 'folder' && !isKey) found.importPrefixes.push([path.at(-1) ?? '', link]);
    }
  } catch {
    found.warnings.push('its import map is not valid JSON, and was left as it came');
  }
}

export function scanManifest(source: Source, found: Findings): void {
  for (const { value, path, isKey } of stringsOf(source)) {
    if (!isKey && /(^|,)(icons|screenshots),src$/.test(path.join())) found.add(value, 'image');
  }
}
