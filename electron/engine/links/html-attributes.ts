// Which attributes hold URLs, and what each uses its target for.
import type { Role } from '../base/role';
import { keywordOf, type Tag } from './html-tag';
import type { Source } from './source';

export type Meaning = Role | 'srcset' | 'css' | 'live';

const BACKGROUND = { background: 'image' } as const;
const CITE = { cite: 'page' } as const;
const IMAGE = { src: 'image', srcset: 'srcset', lowsrc: 'image', longdesc: 'page' } as const;
const FRAME = { src: 'frame', longdesc: 'page' } as const;

const BY_ELEMENT: Record<string, Record<string, Meaning>> = {
  a: { href: 'page' },
  area: { href: 'page' },
  img: IMAGE,
  image: IMAGE,
  source: { src: 'object', srcset: 'srcset' },
  video: { src: 'object', poster: 'image' },
  audio: { src: 'object' },
  track: { src: 'object' },
  bgsound: { src: 'object' },
  embed: { src: 'object' },
  object: { data: 'object' },
  script: { src: 'script' },
  iframe: FRAME,
  frame: FRAME,
  link: { imagesrcset: 'srcset' },
  input: { formaction: 'live' },
  button: { formaction: 'live' },
  ...Object.fromEntries(['blockquote', 'q', 'del', 'ins'].map((name) => [name, CITE])),
  ...Object.fromEntries(
    ['body', 'table', 'thead', 'tbody', 'tfoot', 'tr', 'td', 'th'].map((name) => [name, BACKGROUND]),
  ),
};
const MEANINGS = new Map(Object.entries(BY_ELEMENT).map(([name, each]) => [name, new Map(Object.entries(each))]));

const SVG_PAINT = /^(fill|stroke|filter|mask|clip-path|cursor|marker(-start|-mid|-end)?)$/;
const LAZY_SET = /^data-(lazy-|original-)?(srcset|set|bgset)$/;
const LAZY_URL =
  /^data-(src|original|lazy|lazy-src|lazyload|echo|poster|bg|bg-image|background|background-image|image)$/;
const IMAGE_NAME = /\.(a?png|avif|bmp|gif|ico|jpe?g|jxl|svg|webp)([?#\s,]|$)/i;
const PRELOADS = new Map<string, Role>([
  ['style', 'style'],
  ['script', 'script'],
  ['worker', 'script'],
  ['image', 'image'],
  ['audio', 'object'],
  ['video', 'object'],
  ['track', 'object'],
  ['document', 'page'],
]);

const PAGE_RELATION =
  /(^|\s)(alternate|next|prev|previous|first|last|up|top|start|home|index|contents|help|search|author|license|copyright|prerender)(\s|$)/;

/** For a `<link>` with these keywords. */
export function linkRelationMeaning(rel: string, type: string, as: string): Role | 'live' {
  if (/(^|\s)stylesheet(\/less)?(\s|$)/.test(rel)) return 'style';
  if (/(^|\s)modulepreload(\s|$)/.test(rel)) return 'script';
  if (/(icon(-precomposed)?|(^|\s)(apple-touch-startup-image|image_src))(\s|$)/.test(rel)) return 'image';
  if (/(^|\s)manifest(\s|$)/.test(rel)) return 'asset';
  if (/(^|\s)pre(load|fetch)(\s|$)/.test(rel)) return PRELOADS.get(as) ?? (rel.includes('load') ? 'asset' : 'page');
  // Services and identities, such as canonical, pingback and oEmbed, are no part of what a reader sees.
  return PAGE_RELATION.test(rel) && !/oembed|json|opensearch/.test(type) ? 'page' : 'live';
}

/** Scripts read these attributes, so on an element that shows no media the value must look like an image's name. */
function lazyMeaning(tag: Tag, name: string, value: string): Meaning | undefined {
  const isSet = LAZY_SET.test(name);
  if (!isSet && !LAZY_URL.test(name)) return undefined;
  if (/^\s*url\(/i.test(value)) return 'css';
  const own = MEANINGS.get(tag.name)?.get(name === 'data-poster' ? 'poster' : 'src');
  const isImage = IMAGE_NAME.test(value) || (/bg|background|image/.test(name) && /^(https?:)?\//.test(value));
  if (!isImage && !(own && (/src/.test(name) || /[/.]/.test(value)))) return undefined;
  if (/^\s*[[{]/.test(value)) return undefined;
  return isSet ? 'srcset' : isImage ? 'image' : own;
}

export function meaningOf(
  source: Source,
  tag: Tag & { foreign: boolean },
  name: string,
  raw: () => string,
): Meaning | undefined {
  const listed = MEANINGS.get(tag.name)?.get(name);
  if (listed) return listed;
  if (name === 'style') return 'css';
  if (name.startsWith('data-')) return lazyMeaning(tag, name, raw());
  if (tag.name === 'link' && name === 'href')
    return linkRelationMeaning(
      keywordOf(source, tag, 'rel'),
      keywordOf(source, tag, 'type'),
      keywordOf(source, tag, 'as'),
    );
  if (tag.name === 'input' && name === 'src') return keywordOf(source, tag, 'type') === 'image' ? 'image' : undefined;
  if (tag.name === 'param' && name === 'value') {
    return /^(movie|src|url|filename)$/.test(keywordOf(source, tag, 'name')) ? 'object' : undefined;
  }
  if (!tag.foreign || tag.name === 'base') return undefined;
  if (name !== 'href' && !name.endsWith(':href')) return SVG_PAINT.test(name) ? 'css' : undefined;
  return tag.name === 'a' ? 'page' : tag.name === 'script' ? 'script' : 'image';
}
