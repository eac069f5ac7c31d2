// The chunks that Turbopack's lazy imports list, and those that Next.js's pages router lists for each route.
import { fileNameOf, folderAbove, resolve } from './document-parts';
import type { LoadingDocument } from './loader-rule';

const CHUNK = /["'`](static\/(?:immutable\/)?(?:chunks|css)\/[^"'`\\\s$]{1,500}\.(?:js|css))["'`]/g;
const LIST_OF_CHUNKS = /TURBOPACK|__turbopack_|__BUILD_MANIFEST/;

const encodeSegments = (path: string) => path.split('/').map(encodeURIComponent).join('/');

export function* nextChunks({ kind, url, text }: LoadingDocument): Generator<URL | undefined> {
  if (kind !== 'script' || !LIST_OF_CHUNKS.test(text.slice(0, 500))) return;
  // The script's own address holds the asset prefix, and the query that names a deployment.
  const root = folderAbove(url, 'static/');
  const query = url.searchParams.has('dpl') ? url.search : '';
  const encode = fileNameOf(url) === '_buildManifest.js' ? encodeURI : encodeSegments;
  for (const [, file = ''] of text.matchAll(CHUNK)) yield resolve(encode(file) + query, root);
}
