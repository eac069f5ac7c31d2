// rustdoc loads its search and its settings when they are opened, from names in one <meta> or, earlier, <div>.
import { resolve, tagsNamed, type Attributes } from './document-parts';
import type { LoadingDocument } from './loader-rule';

function filesNamedBy(variables: Attributes): string[] {
  const value = (name: string) => variables(`data-${name}`) ?? '';
  const scripts = ['search-js', 'stringdex-js', 'settings-js'].map(value).filter(Boolean);
  const index = value('stringdex-js') ? 'search.index/root' : 'search-index';
  return [
    ...scripts.map((script) => value('static-root-path') + script),
    value('search-index-js') || `${value('root-path')}${index}${value('resource-suffix')}.js`,
  ];
}

export function* rustdoc({ kind, url, text }: LoadingDocument): Generator<URL | undefined> {
  if (kind !== 'page' || !text.includes('"rustdoc-vars"')) return;
  for (const name of ['meta', 'div'])
    for (const tag of tagsNamed(text, name)) {
      if ((tag('name') ?? tag('id')) !== 'rustdoc-vars') continue;
      for (const file of filesNamedBy(tag)) yield resolve(file, url);
      return;
    }
}
