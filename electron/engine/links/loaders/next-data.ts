// The JSON that Next.js's pages router fetches in place of a page that has getStaticProps or getServerSideProps.
import { fieldOf, jsonScript, stringsIn, textField } from './document-parts';
import type { LoadingDocument } from './loader-rule';

const PARAMETER = /^\[{1,2}(?:\.\.\.)?([^\]]+)\]{1,2}$/;

export function* nextData(document: LoadingDocument): Generator<URL> {
  const data = jsonScript(document, '__NEXT_DATA__');
  const [route, buildId, locale] = ['page', 'buildId', 'locale'].map((name) => textField(data, name));
  if (!route || !buildId || !(fieldOf(data, 'gsp') ?? fieldOf(data, 'gssp')) || /^\/(?:404|500|_error)$/.test(route))
    return;

  // The router repeats a route's parameters in the query.
  const query = new URLSearchParams(document.url.search);
  let routeDepth = 0;
  for (const segment of route.split('/').filter(Boolean)) {
    const name = PARAMETER.exec(segment)?.[1];
    const values = name ? stringsIn([fieldOf(fieldOf(data, 'query'), name)].flat()) : [segment];
    routeDepth += values.length;
    if (name && !query.has(name)) for (const value of values) query.append(name, value);
  }

  // What stands before the route in the address is the base path, and then perhaps the locale.
  const segments = document.url.pathname
    .replace(/(?:\/index)?\.html$/, '')
    .split('/')
    .filter(Boolean);
  if (routeDepth > segments.length) return;
  const basePath = segments.slice(0, segments.length - routeDepth);
  const path = segments.slice(basePath.length);
  if (locale) {
    if (basePath.at(-1)?.toLowerCase() === locale.toLowerCase()) basePath.pop();
    path.unshift(locale);
  } else if (path.length === 0 || path[0] === 'index') path.unshift('index');

  const url = new URL(`${document.url.origin}/${[...basePath, '_next/data', buildId, ...path].join('/')}.json`);
  url.search = query.toString();
  yield url;
}
