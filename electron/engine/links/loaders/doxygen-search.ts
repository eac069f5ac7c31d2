// Doxygen's search has a file for each kind of symbol and first letter. Up to 1.9.4 it shows each in a frame.
import { fileNameOf, resolve } from './document-parts';
import type { LoadingDocument } from './loader-rule';
import { expressionsAfter, stringOf, tableOf } from './script-values';

const USUAL_SECTIONS =
  'all classes namespaces files functions variables typedefs enums enumvalues related defines groups pages';

function tableNamed(text: string, name: string): Map<string, string> {
  const [table] = expressionsAfter(text, new RegExp(`\\b(?:var|const) ${name} ?=\\s*`, 'g'), 100_000);
  const entries = table?.type === 'ObjectExpression' ? [...tableOf(table)] : [];
  return new Map(entries.map(([key, value]) => [key, stringOf(value) ?? '']));
}

/** Names such as `all_1f`. The number is a letter's place in its list, or in early versions its code. */
function* listedResults(text: string): Generator<string> {
  const sections = tableNamed(text, 'indexSectionNames');
  for (const [key, letters] of tableNamed(text, 'indexSectionsWithContent')) {
    const section = sections.get(key);
    if (!section) continue;
    const isBitmap = /^[01]{128,}$/.test(letters);
    for (const [place, letter] of Array.from(letters).entries())
      if (!isBitmap || letter === '1') yield `${section}_${place.toString(16).padStart(isBitmap ? 2 : 1, '0')}`;
  }
}

function filesNamedBy(name: string, text: string): string[] {
  if (name === 'searchdata.js') return Array.from(listedResults(text), (result) => `${result}.js`);
  if (name === 'search.js' && text.includes('frames.MSearchResults.location')) {
    // Where the lists are in searchdata.js, nothing there tells of frames. So each frame leads to the next.
    const listed = [...listedResults(text)];
    const frames = listed.length > 0 ? listed : USUAL_SECTIONS.split(' ').map((section) => `${section}_0`);
    return ['nomatches', ...frames].map((frame) => `${frame}.html`);
  }
  const [, section, number] = /^([a-z]+)_([\da-f]{1,4})\.html$/.exec(name) ?? [];
  if (!section || !number || !text.includes(`"${section}_${number}.js"`)) return [];
  const isNumberedByPlace = /Doxygen 1\.(?:9|8\.(?:9|[12]\d))/.test(text);
  const next = `${section}_${(parseInt(number, 16) + 1).toString(16)}.html`;
  return [`${section}_${number}.js`, ...(isNumberedByPlace ? [next] : [])];
}

export function* doxygenSearch({ url, text }: LoadingDocument): Generator<URL | undefined> {
  if (!/\/search\/[^/]+$/.test(url.pathname)) return;
  for (const file of filesNamedBy(fileNameOf(url), text)) yield resolve(file, url);
}
