// The search of MkDocs: a worker, the index, and Lunr's files for the languages that the index names.
import { fieldOf, jsonScript, resolve, stringsIn, textField } from './document-parts';
import type { LoadingDocument } from './loader-rule';

/** The parts of Lunr that these languages need. English is built in. */
function lunrParts(languages: string[]): string[] {
  const foreign = languages.filter((language) => language !== 'en' && /^[a-z]{2}$/.test(language));
  return foreign.length === 0 ? [] : ['stemmer.support', ...(languages.length > 1 ? ['multi'] : []), ...foreign];
}

function materialLanguageFiles(languages: string[]): string[] {
  const files = lunrParts(languages).map((part) => `min/lunr.${part}.min.js`);
  if (languages.includes('ja')) files.push('tinyseg.js');
  if (languages.includes('hi') || languages.includes('th')) files.push('wordcut.js');
  return files.map((file) => `assets/javascripts/lunr/${file}`);
}

function* materialPage(document: LoadingDocument): Generator<URL | undefined> {
  if (!/data-md-component="?search/.test(document.text)) return;
  const config = jsonScript(document, '__config');
  const base = textField(config, 'base');
  if (base === undefined) return;
  const root = resolve(`${base.replace(/\/$/, '')}/`, document.url);
  yield resolve(textField(config, 'search'), document.url);
  yield resolve('search/search_index.json', root);
  // Before version 9 the page names the languages.
  const languages = textField(fieldOf(config, 'translations'), 'search.config.lang')?.split(/[ ,]+/) ?? [];
  for (const file of materialLanguageFiles(languages)) yield resolve(file, root);
}

function languageFiles(index: unknown): string[] {
  const config = fieldOf(index, 'config');
  const languages = stringsIn(fieldOf(config, 'lang'));
  // Only Material's own plug-in writes a pipeline.
  if (fieldOf(config, 'pipeline')) return materialLanguageFiles(languages).map((file) => `../${file}`);
  const files = lunrParts(languages).map((part) => `lunr.${part}.js`);
  return languages.includes('ja') || languages.includes('jp') ? [...files, 'tinyseg.js'] : files;
}

function filesBeside({ url: { pathname }, text }: LoadingDocument): string[] {
  if (pathname.endsWith('/search/main.js') && text.includes('search/worker.js')) return ['worker.js'];
  if (pathname.endsWith('/search/worker.js') && text.includes('search_index.json'))
    return ['lunr.js', 'search_index.json'];
  return pathname.endsWith('/search/search_index.json') ? languageFiles(JSON.parse(text)) : [];
}

export function* mkdocs(document: LoadingDocument): Generator<URL | undefined> {
  if (document.kind === 'page') yield* materialPage(document);
  else for (const file of filesBeside(document)) yield resolve(file, document.url);
}
