// Finds only the references that markup and style sheets state outright: no scripts, no guesses, no repairs.
// Text here holds one byte to a character, so that a URL's bytes can be sent and saved as they were written.
import { LIMITS } from '../base/limits';
import type { Role } from '../base/role';
import { scanCss } from './css-links';
import { Findings, type LinkUse } from './findings';
import { saysNofollow, scanRefresh } from './html-elements';
import { scanSrcset } from './html-links';
import { keywordOf, valueOf, type Attribute } from './html-tag';
import { forEachElement, type Element } from './html-tags';
import { Source } from './source';

/** `page` leads on; `frame`, `style` and `part` belong to the page; `action` and `base` are never fetched. */
export type ReferenceKind = 'page' | 'frame' | 'style' | 'part' | 'action' | 'base';

export interface Reference {
  /** Its bytes in the document, without the fragment. */
  start: number;
  end: number;
  text: string;
  kind: ReferenceKind;
  /** The `<base href>` that came before it. */
  base: string | undefined;
  isInMarkup: boolean;
  /** It is all that its attribute holds. */
  isWholeValue?: true;
  /** Where its attribute's value ends, if that is the URL alone and has no quotes. */
  bareEnd?: number;
}

const SOURCE = { src: 'part' } as const;
const BACKGROUND = { background: 'part' } as const;
const KINDS: Record<string, Record<string, ReferenceKind | 'srcset'> | undefined> = {
  a: { href: 'page' },
  area: { href: 'page' },
  applet: { code: 'part' },
  audio: { src: 'part', poster: 'part' },
  base: { href: 'base' },
  bgsound: SOURCE,
  body: BACKGROUND,
  embed: { src: 'frame', href: 'page' },
  fig: SOURCE,
  form: { action: 'action' },
  frame: { src: 'frame' },
  iframe: { src: 'frame' },
  img: { src: 'part', href: 'part', lowsrc: 'part', srcset: 'srcset' },
  input: SOURCE,
  layer: { src: 'frame' },
  object: { data: 'part' },
  overlay: { src: 'frame' },
  script: SOURCE,
  source: { src: 'part', srcset: 'srcset' },
  table: BACKGROUND,
  td: BACKGROUND,
  th: BACKGROUND,
  track: SOURCE,
  video: { src: 'part', poster: 'part' },
};
const HOLDS_MARKUP = /^(noscript|noframes|noembed|iframe)$/;
const MAX_NESTING = 8;

class Bytes extends Source {
  constructor(readonly text: string) {
    super();
  }

  byteAt = (index: number) => index;
  escape = (text: string) => text;
}

/** Takes the place of the usual findings, so that the usual readers of CSS, srcset and refresh can fill it. */
class References extends Findings {
  readonly all: Reference[] = [];
  isInMarkup = false;

  override add(source: Source, role: Role, _use?: LinkUse, start?: number, end?: number): undefined {
    this.note(source, role === 'style' || role === 'page' ? role : 'part', start, end);
  }

  note(source: Source, kind: ReferenceKind, from = 0, to = source.text.length): Reference {
    if (this.all.length >= LIMITS.linksPerDocument) throw new Error(`it has over ${LIMITS.linksPerDocument} links`);
    const whole = source.text.slice(from, to);
    const start = from + whole.search(/[^\0- ]|$/);
    const text = source.text.slice(start, to).replace(/#.*|(?<![\0- ])[\0- ]+$/s, '');
    const range = { start: source.byteAt(start), end: source.byteAt(start + text.length) };
    const reference = { ...range, text, kind, base: this.base.href, isInMarkup: this.isInMarkup };
    this.all.push(reference);
    return reference;
  }
}

function linkElementKind(source: Source, element: Element): ReferenceKind {
  const rel = keywordOf(source, element, 'rel');
  return /^(alternate )?stylesheet$/.test(rel) ? 'style' : /^((shortcut )?icon|manifest)$/.test(rel) ? 'part' : 'page';
}

function scanAttribute(source: Source, element: Element, attribute: Attribute, found: References): void {
  const { name } = attribute;
  const value = () => valueOf(source, attribute);
  if (element.name === 'meta' && name === 'content') {
    if (keywordOf(source, element, 'http-equiv') === 'refresh') scanRefresh(value(), found);
    else if (keywordOf(source, element, 'name') === 'robots') found.nofollow ||= saysNofollow(value().text);
    return;
  }
  const kinds = Object.hasOwn(KINDS, element.name) ? KINDS[element.name] : undefined;
  const listed = kinds && Object.hasOwn(kinds, name) ? kinds[name] : undefined;
  const kind = element.name === 'link' && name === 'href' ? linkElementKind(source, element) : listed;
  if (kind === 'srcset') scanSrcset(value(), found);
  else if (kind && attribute.end > attribute.valueStart) {
    const reference = found.note(value(), kind);
    reference.isWholeValue = true;
    if (attribute.end === attribute.valueEnd) reference.bareEnd = source.byteAt(attribute.end);
    if (kind === 'base') found.base = { href: reference.text };
  }
}

function scanMarkup(source: Source, found: References, wantsTag: (name: string) => boolean, depth: number): void {
  forEachElement(source.text, false, (element) => {
    found.isInMarkup = true;
    for (const attribute of wantsTag(element.name) ? element.attributes : [])
      scanAttribute(source, element, attribute, found);
    found.isInMarkup = false;
    for (const attribute of element.attributes)
      if (attribute.name === 'style') scanCss(valueOf(source, attribute), found);
    const text = () => source.inner(element.end, element.textEnd);
    if (element.name === 'style') scanCss(text(), found);
    else if (HOLDS_MARKUP.test(element.name) && depth < MAX_NESTING) scanMarkup(text(), found, wantsTag, depth + 1);
    return false;
  });
}

export function findReferences(bytes: Buffer, syntax: 'html' | 'css', wantsTag: (name: string) => boolean): References {
  const [source, found] = [new Bytes(bytes.toString('latin1')), new References()];
  if (syntax === 'css') scanCss(source, found);
  else scanMarkup(source, found, wantsTag, 0);
  return found;
}
