// One DASH representation that the copy takes: its links, and the markup that names their files.
import { parseWebUrl } from '../../base/url-facts';
import type { Findings, Link, Locate } from '../findings';
import { childrenOf, escapeXml, textOf, writeXml, type XmlElement } from '../xml-tree';
import { IDENTIFIER, addressingOf, fillIn, segmentsOf } from './dash-segments';
import type { Addressing, Segment, Values } from './dash-segments';
import { addMedia } from './stream-links';

const URL_ATTRIBUTES = ['sourceURL', 'media', 'index'];
const TEMPLATES = ['media', 'initialization', 'index', 'bitstreamSwitching'];
const MOST_CANDIDATES = 64;

/** The ways to read a file's name as a template, given the identifiers that went into it. */
function templatesFor(name: string, identifiers: string[], values: Values): string[] {
  const [identifier, ...others] = identifiers;
  if (identifier === undefined) return [name.replaceAll('$', '$$$$')];
  const value = fillIn(identifier, values);
  const found: string[] = [];
  for (let at = name.indexOf(value); at >= 0 && found.length < MOST_CANDIDATES; at = name.indexOf(value, at + 1)) {
    const before = name.slice(0, at).replaceAll('$', '$$$$') + identifier;
    found.push(...templatesFor(name.slice(at + value.length), others, values).map((after) => before + after));
  }
  return found;
}

export class Track {
  readonly addressing: Addressing | undefined;
  readonly segments: Segment[] = [];
  /** By the URL as it is written or, for a template, as it is filled in. */
  readonly #links = new Map<string, Link>();
  readonly #base: string;
  readonly #own: Values;

  /** `levels` run from the root to the representation. It takes up to `most` segments of a template. */
  constructor(
    readonly element: XmlElement,
    levels: XmlElement[],
    documentUrl: string,
    periodSeconds: number | undefined,
    most: number,
  ) {
    const bases = levels.flatMap((level) => childrenOf(level, 'BaseURL').slice(0, 1));
    this.#base = bases.reduce((outer, base) => parseWebUrl(textOf(base), outer)?.href ?? outer, documentUrl);
    this.#own = { RepresentationID: element.attributes.get('id'), Bandwidth: element.attributes.get('bandwidth') };
    this.addressing = addressingOf(levels);
    if (this.addressing?.name === 'SegmentTemplate') this.segments = segmentsOf(this.addressing, periodSeconds, most);
  }

  addLinks(found: Findings): void {
    const written = this.addressing?.children.flatMap(({ attributes }) => URL_ATTRIBUTES.map((n) => attributes.get(n)));
    const urls = [this.#isOneFile ? '' : undefined, this.#initialization, ...(written ?? []), ...this.#mediaUrls];
    for (const url of urls) {
      if (url === undefined || this.#links.has(url)) continue;
      this.#links.set(url, addMedia(found, parseWebUrl(url, this.#base)?.href ?? url));
    }
  }

  /** Whether each file lies where the document as it came says, if that has no BaseURL. */
  isInPlace(locate: Locate): boolean {
    return [...this.#links].every(([url, link]) => locate(link) === url);
  }

  /** The elements that name its files, with nothing left to inherit. */
  markup(locate: Locate): string {
    const placeOf = (url: string) => {
      const link = this.#links.get(url);
      return (link && locate(link)) ?? url;
    };
    const { prefix } = this.element;
    const base = this.#isOneFile ? writeXml(`${prefix}BaseURL`, [], escapeXml(placeOf(''))) : '';
    if (!this.addressing) return base;
    const write = (element: XmlElement): string => {
      const attributes = new Map(element.attributes);
      for (const [key, url] of attributes) if (URL_ATTRIBUTES.includes(key)) attributes.set(key, placeOf(url));
      return writeXml(element.prefix + element.name, attributes, childrenOf(element).map(write).join(''));
    };
    const { name, attributes, children } = this.addressing;
    const inner = children.map(write).join('');
    if (name !== 'SegmentTemplate') return base + writeXml(prefix + name, attributes, inner);

    const kept = [...attributes].filter(([key]) => !TEMPLATES.includes(key));
    const opening = this.#initialization === undefined ? [] : [placeOf(this.#initialization)];
    const places = this.#mediaUrls.map(placeOf);
    const media = this.#templateOf(places);
    if (media !== undefined) {
      for (const place of opening) kept.push(['initialization', place.replaceAll('$', '$$$$')]);
      return writeXml(prefix + name, [...kept, ['media', media]], inner);
    }
    const first = opening.map((place) => writeXml(`${prefix}Initialization`, [['sourceURL', place]])).join('');
    const list = places.map((place) => writeXml(`${prefix}SegmentURL`, [['media', place]])).join('');
    // A list is counted from its own start, though some players subtract the first number.
    const listed = kept.filter(([key]) => key !== 'startNumber' && key !== 'endNumber');
    return writeXml(`${prefix}SegmentList`, listed, first + inner + list);
  }

  /** Its media are the file that BaseURL names, or ranges of it. */
  get #isOneFile(): boolean {
    const { name, children = [] } = this.addressing ?? {};
    if (name === 'SegmentTemplate') return false;
    const isRange = ({ attributes }: XmlElement) => !attributes.has('media') && !attributes.has('sourceURL');
    return name !== 'SegmentList' || children.some((each) => each.name !== 'SegmentTimeline' && isRange(each));
  }

  get #initialization(): string | undefined {
    const template = this.addressing?.attributes.get('initialization');
    return template && fillIn(template, this.#own);
  }

  get #mediaUrls(): string[] {
    const template = this.addressing?.attributes.get('media');
    return template ? this.segments.map((segment) => fillIn(template, this.#valuesOf(segment))) : [];
  }

  #valuesOf({ number, time }: Segment): Values {
    return { ...this.#own, Number: String(number), Time: String(time) };
  }

  /** A template that gives each of these places, if there is one. A name that had to be shortened fits none. */
  #templateOf(places: string[]): string | undefined {
    const written = this.addressing?.attributes.get('media') ?? '';
    const all = this.segments.map((segment) => this.#valuesOf(segment));
    const [place, values] = [places[0], all[0]];
    if (place === undefined || !values) return parseWebUrl(written, this.#base)?.href;
    const varying = written.match(IDENTIFIER)?.filter((each) => /^\$(Number|Time)/.test(each)) ?? [];
    const fits = (template: string) => all.every((each, at) => fillIn(template, each) === places[at]);
    return varying.length > 3 ? undefined : templatesFor(place, varying, values).find(fits);
  }
}
