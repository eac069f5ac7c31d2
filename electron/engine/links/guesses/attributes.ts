// Finds what an element names in its data attributes, its event handlers and its javascript: links.
import { percentDecode } from '../../base/url-facts';
import { actionMarkOf, type ActionMark } from '../action-markup';
import { keywordOf, valueOf, type Attribute, type Tag } from '../html-tag';
import type { Source, Syntax } from '../source';
import type { Guesses } from './guesses';
import { guessCode } from './literals';
import { markOfCode } from './navigation';
import { MAY_NAME_FILE, fileRoleOf, isAddress, isForMachines, isLabel, looksLikePage } from './plausible';
import { holderOf } from './script-uses';
import { WIDTH, addSized, guessValue, holdsMarkup, withSomeWidth } from './values';

/** WP Rocket parks handlers under a name of its own. */
const HANDLER = /^((data-)?rocket-)?on[a-z]+$/;
const SCRIPT_URL = /^\s*javascript:/i;
const NAMES_CODE = /src|href|url|script|style|css|js$/;
const NAMES_PAGE = /^data-(row-|card-|column-)?(href|link|clickable)$/;
const LARGEST_WIDTH = 1600;

const ESCAPES = /(?:%[\da-f]{2})+/iy;
/** A browser decodes a javascript: link before it runs it. */
const PERCENT: Syntax = {
  special: /%|[^\0-\x7f]+/g,
  unescape(text, at) {
    ESCAPES.lastIndex = at;
    const run = ESCAPES.exec(text.slice(0, at + 12))?.[0] ?? '%';
    const lead = parseInt(run.slice(1, 3), 16);
    const character = run.slice(0, 3 * (lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : lead >= 0xc0 ? 2 : 1));
    return [percentDecode(character), character.length];
  },
  escape: (text) => text.replaceAll('%', '%25'),
};

/** What is the same for all attributes of an element is worked out once, and only if it is needed. */
export class AttributeReader {
  #mark: [ActionMark | undefined] | undefined;
  #width: [number | undefined] | undefined;

  constructor(
    private readonly source: Source,
    private readonly tag: Tag,
    private readonly guesses: Guesses,
  ) {}

  get mark(): ActionMark | undefined {
    const { source, tag } = this;
    const opensDialog = () =>
      ['data-toggle', 'data-bs-toggle'].some((name) => keywordOf(source, tag, name) === 'modal');
    const ofClick = () => markOfCode(keywordOf(source, tag, 'onclick'));
    return (this.#mark ??= [actionMarkOf(source, tag) ?? ofClick() ?? (opensDialog() ? 'method' : undefined)])[0];
  }

  /** `isKnown` says that the ordinary scanner has a meaning for it. Returns true if that is to leave it alone. */
  read(attribute: Attribute, isKnown: boolean): boolean {
    const { name } = attribute;
    const isHandler = HANDLER.test(name);
    if (!isHandler && name !== 'href' && !name.startsWith('data-')) return false;
    const value = valueOf(this.source, attribute);
    const scheme = name === 'href' ? SCRIPT_URL.exec(value.text)?.[0] : undefined;
    if (isHandler) this.#readHandler(value, /click|mouse(down|up)|change|submit|key/.test(name));
    else if (scheme) this.#readHandler(value.inner(scheme.length, value.text.length, PERCENT), true);
    else if (name !== 'href' && (!isKnown || WIDTH.test(value.text))) {
      this.#readData(name, value, isKnown);
      return true;
    }
    return false;
  }

  #readHandler(code: Source, isCommand: boolean): void {
    guessCode(code, this.guesses, { kind: 'handler', mark: isCommand ? this.mark : undefined });
  }

  #readData(name: string, value: Source, isPicture: boolean): void {
    const { guesses, tag } = this;
    const text = value.text.trim();
    // Bundlers know a sheet that is already in the page by its data-href.
    if (!/[./]/.test(text) || tag.name === 'style' || tag.name === 'meta' || isForMachines(name)) return;
    if (isLabel(name, text) && !holdsMarkup(text)) return;
    const isLoader = tag.name === 'script' || tag.name === 'link';
    const links = guesses.during(() => {
      const role = fileRoleOf(withSomeWidth(text));
      const isPlain = !role && isAddress(withSomeWidth(text)) && !/[\s,]/.test(text) && text.includes('/');
      if (isPlain && isPicture) addSized(value, guesses, 'image', this.#chosenWidth());
      else if (isPlain && tag.name === 'script' && name.endsWith('src')) guesses.add(value, 'script');
      else if (isPlain && tag.name === 'iframe' && name.endsWith('src')) guesses.add(value, 'frame');
      else if (!role && !isLoader && looksLikePage(text) && this.#leadsOn(name)) guesses.add(value, 'page', 'link');
      else if (role ?? (MAY_NAME_FILE.test(text) || holdsMarkup(text)))
        guessValue(value, guesses, {
          width: this.#chosenWidth(),
          takesCode: isLoader || (NAMES_CODE.test(name) && text.includes('/')),
        });
    });
    if (links.length === 0) return;
    guesses.mark(
      links.filter(({ role }) => role === 'page'),
      this.mark,
    );
    const property = name.slice('data-'.length).replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());
    for (const link of links) guesses.hold(link, holderOf(property, -1));
  }

  /** A `data-url` is as often asked for by a script, so it needs a sign that the element is a link. */
  #leadsOn(name: string): boolean {
    if (!NAMES_PAGE.test(name) && name !== 'data-url') return false;
    const word = (attribute: string) => keywordOf(this.source, this.tag, attribute);
    if (/\bfb-|share|ajax/.test(word('class'))) return false;
    return (
      name !== 'data-url' ||
      word('role') === 'link' ||
      /clickable/.test(word('class')) ||
      /location|open\(/.test(word('onclick'))
    );
  }

  #chosenWidth(): number | undefined {
    return (this.#width ??= [widthOf(this.source, this.tag)])[0];
  }
}

/** The largest width on offer that a screen needs. */
function widthOf(source: Source, tag: Tag): number | undefined {
  const listed = keywordOf(source, tag, 'data-widths') || keywordOf(source, tag, 'data-width');
  const widths = (listed.slice(0, 500).match(/\d{1,5}/g) ?? []).map(Number).sort((a, b) => a - b);
  return widths.findLast((width) => width <= LARGEST_WIDTH) ?? widths[0];
}
