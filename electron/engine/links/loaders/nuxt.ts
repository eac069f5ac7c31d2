// Nuxt's router fetches a prerendered page's payload, once the build's manifest has said that there is one.
import { codeWith, resolve, tagsNamed } from './document-parts';
import type { LoadingDocument } from './loader-rule';
import { expressionsAfter, stringOf, tableOf } from './script-values';

export function* nuxt(document: LoadingDocument): Generator<URL | undefined> {
  if (document.kind !== 'page' || !document.text.includes('__NUXT')) return;
  for (const script of tagsNamed(document.text, 'script'))
    if (script('id') === '__NUXT_DATA__') yield resolve(script('data-src'), document.url);

  for (const app of expressionsAfter(codeWith(document, 'buildAssetsDir'), /[{,]app:(?=\{)/g)) {
    if (app.type !== 'ObjectExpression') continue;
    const setting = (name: string) => stringOf(tableOf(app).get(name)) ?? '';
    if (!setting('buildId') || !setting('buildAssetsDir')) continue;
    const root = (setting('cdnURL') || setting('baseURL')).replace(/\/$/, '');
    const folder = setting('buildAssetsDir').replace(/^\/|\/$/g, '');
    yield resolve(`${root}/${folder}/builds/meta/${setting('buildId')}.json`, document.url);
  }
}
