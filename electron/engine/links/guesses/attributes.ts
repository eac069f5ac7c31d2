// Finds what an element names in its data attributes, its event handlers and its javascript: links.
import { percentDecode } from '../../base/url-facts';
import { actionMarkOf, type ActionMark } from '../action-markup';
import type { Meaning } from '../html-attributes';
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
const MAY_START_SCRIPT = 'jJ& \t\r\n';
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

/** The ordinary scanner knows no placeholders, and no lists but a srcset. */
const isMisread = (text: string, meaning: Meaning) =>
  WIDTH.test(text) ||
  (meaning === 'srcset'
    ? text.includes(' | ')
    : meaning === 'image' && /\.(jpe?g|png|gif|webp)[,|]/i.test(text) && !text.includes('?'));

/** What is the same for all attributes of an element is worked out once, and only if it is needed. */
export class AttributeReader {
  #mark: [ActionMark | undefined] | undefined;
  #words: Map<string, string> | undefined;

  constructor(
    private readonly source: Source,
    private readonly tag: Tag,
    private readonly guesses: Guesses,
  ) {}

  get mark(): ActionMark | undefined {
    const { source, tag } = this;
    return (this.#mark ??= [actionMarkOf(source, tag) ?? markOfCode(this.#word('onclick'))])[0];
  }

  /** `meaning` is what the ordinary scanner takes it for. Returns true if that scanner is to leave it alone. */
  read(attribute: Attribute, meaning: Meaning | undefined): boolean {
    const { name, valueStart } = attribute;
    const value = () => valueOf(this.source, attribute);
    if (name === 'href' && this.tag.name !== 'link') {
      const link = MAY_START_SCRIPT.includes(this.source.text.charAt(valueStart)) ? value() : undefined;
      const scheme = link && SCRIPT_URL.exec(link.text)?.[0];
      if (scheme) this.#readHandler(link.inner(scheme.length, link.text.length, PERCENT), true);
    } else if (HANDLER.test(name)) this.#readHandler(value(), /click|mouse(down|up)|change|submit|key/.test(name));
    else if (name.startsWith('data-')) {
      const data = value();
      if (meaning && !isMisread(data.text, meaning)) return false;
      this.#readData(name, data, meaning !== undefined);
      return true;
    }
    return false;
  }

  #word(name: string): string {
    const words = (this.#words ??= new Map<string, string>());
    const word = words.get(name) ?? keywordOf(this.source, this.tag, name);
    words.set(name, word);
    return word;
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
      else if (
        !role &&
        looksLikePage(text) &&
        name.endsWith('src') &&
        (tag.name === 'iframe' || this.#word('data-type') === 'iframe')
      )
        guesses.add(value, 'frame');
      else if (!role && !isLoader && looksLikePage(text) && this.#leadsOn(name)) guesses.add(value, 'page', 'link');
      else if (role ?? (MAY_NAME_FILE.test(text) || holdsMarkup(text)))
        guessValue(value, guesses, {
          width: this.#chosenWidth(),
          takesCode: isLoader || (NAMES_CODE.test(name) && text.includes('/')),
        });
    });
    if (links.length === 0) return;
    // A dialog that is handed an address mostly asks whether to delete something.
    const opensDialog =
      NAMES_PAGE.test(name) && [this.#word('data-toggle'), this.#word('data-bs-toggle')].includes('modal');
    const pages = links.filter(({ role }) => role === 'page');
    guesses.mark(pages, this.mark ?? (opensDialog ? 'method' : undefined));
    const property = name.slice('data-'.length).replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());
    for (const link of links) guesses.hold(link, holderOf(property, -1));
  }

  /** A `data-url` is as often asked for by a script, so it needs a sign that the element is a link. */
  #leadsOn(name: string): boolean {
    // WordPress gives each picture of a gallery the address of a page that nothing leads to.
    if (this.tag.name === 'img' || (!NAMES_PAGE.test(name) && name !== 'data-url')) return false;
    const [classes = '', click = ''] = ['class', 'onclick'].map((each) => this.#word(each).slice(0, 1000));
    if (/\bfb-|share|ajax/.test(classes)) return false;
    return (
      name !== 'data-url' ||
      this.#word('role') === 'link' ||
      classes.includes('clickable') ||
      /location|open\(/.test(click)
    );
  }

  /** The largest width on offer that a screen needs. */
  #chosenWidth(): number | undefined {
    const listed = this.#word('data-widths') || this.#word('data-width');
    const widths = (listed.slice(0, 500).match(/\d{1,5}/g) ?? []).map(Number).sort((a, b) => a - b);
    return widths.findLast((width) => width <= LARGEST_WIDTH) ?? widths[0];
  }
}
