// Tells a real change of a page from noise. Whatever is not known to be noise is a change.
import { decodeHTMLAttribute } from 'entities';
import { parseWebUrl } from '../../base/url-facts';
import { isCounter } from '../beacons';
import { withoutNoise } from '../traps';
import { withoutBusting } from './cache-busting';
import { isSameCode, type Comparison } from './code-changes';
import { withoutChurn } from './known-churn';
import { isNoiseChange, isRandom } from './noise-values';

const ATTRIBUTES = String.raw`(?:"[^"]*"|'[^']*'|[^<>"'])*`;
/** Its groups are a comment, or an element with raw text (name, tag, text), or any other tag. */
const PIECE = new RegExp(
  String.raw`(<!--[^]*?(?:-->|$))|(<(script|style|textarea|title|xmp)\b${ATTRIBUTES}>)([^]*?)(?=<\/\3|$)|<[a-z]${ATTRIBUTES}>`,
  'gi',
);
const ATTRIBUTE = /([^\s"'<>/=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*)))?/g;
const NAMES_PART = /^(src|poster|data|background|(data-[\w-]*)?src(set)?|imagesrcset|xlink:href)$/;
const NAMES_ELEMENT = /^(id|class|for|name|form|aria-(controls|labelledby|describedby|owns))$/;
/** PHP's uniqid(), or a UUID. The hashes of a build are shorter, and go with its style sheets. */
const UNIQUE_ID =
  /(?<![\da-f])([\da-f]{13}|(?<=dom-id-)[\da-f]{32,64}|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12})(?![\da-f])/g;
/** Cloudflare hides an e-mail address under a new key each time. */
const HIDDEN_MAIL = /(?<=email-protection#|data-cfemail=")(?:[\da-f]{2})+/g;

interface Piece {
  kind: 'text' | 'tag' | 'script' | 'style';
  text: string;
}

function revealMail(hex: string): string {
  const [key = 0, ...rest] = Buffer.from(hex, 'hex');
  return rest.map((byte) => byte ^ key).join('-');
}

/** Without its comments, and with one piece of text between any two others. */
function piecesOf(html: string): Piece[] {
  const pieces: Piece[] = [];
  let [text, end] = ['', 0];
  for (const { 0: whole, 1: comment, 2: opening, 3: name = '', 4: raw = '', index } of html.matchAll(PIECE)) {
    text += html.slice(end, index);
    end = index + whole.length;
    if (comment && !/NO\s+MIRROR/i.test(comment)) continue;
    pieces.push({ kind: 'text', text }, { kind: comment ? 'text' : 'tag', text: opening ?? whole });
    const kind = name.toLowerCase();
    if (opening) pieces.push({ kind: kind === 'script' || kind === 'style' ? kind : 'text', text: raw });
    text = '';
  }
  return [...pieces, { kind: 'text', text: (text + html.slice(end)).trimEnd() }];
}

const attributesOf = (tag: string) =>
  new Map(
    Array.from(tag.matchAll(ATTRIBUTE), ([, name = '', a, b, c]) => [
      name.toLowerCase(),
      decodeHTMLAttribute(a ?? b ?? c ?? ''),
    ]),
  );

const GUARD = /([?&][^=&#]*(?:nonce|csrf|xsrf|sectok|(?<=[?&])_token)[^=&#]*)=[^&#]*/gi;
/** Elsewhere a parameter of that name may choose what is shared or shown. */
const GUARD_OF_ACTION = /([?&]token)=[^&#]*/gi;
const ACTS = /log-?(in|out)|sign|cart|vote|like|delete|remove|subscribe|[/=]add\b|[?&](action|do)=/i;

/** The token in a link, such as one that signs out, is no part of where it leads. */
function withoutTokens(address: string, isForm: boolean): string {
  const plain = withoutNoise(address.replace(/#.*/s, (hash) => hash.replace(UNIQUE_ID, ''))).replace(GUARD, '$1');
  return isForm || ACTS.test(plain) ? plain.replace(GUARD_OF_ACTION, '$1') : plain;
}

class PageComparison {
  constructor(
    private readonly url: URL,
    private readonly how: Comparison,
  ) {}

  isSame({ kind, text: before }: Piece, { kind: otherKind, text: after }: Piece): boolean {
    if (before === after || kind !== otherKind) return kind === otherKind;
    if (kind === 'text') return before.trim() === '' && after.trim() === '' && before !== '' && after !== '';
    if (kind === 'tag') return this.#isSameTag(before, after);
    const [old, fresh] = [before, after].map((text) => (kind === 'style' ? text.replace(UNIQUE_ID, '') : text)) as [
      string,
      string,
    ];
    return isSameCode(old, fresh, this.how);
  }

  #isSameTag(before: string, after: string): boolean {
    const [old, fresh] = [attributesOf(before), attributesOf(after)];
    if ([...old.keys()].join() !== [...fresh.keys()].join()) return false;
    return [...old].every(
      ([name, was]) => was === fresh.get(name) || this.#isNoise(old, name, was, fresh.get(name) ?? ''),
    );
  }

  /** The first of `tag`'s names is the element's. */
  #isNoise(tag: Map<string, string>, name: string, was: string, is: string): boolean {
    const [element] = tag.keys();
    const { how } = this;
    if (name === 'nonce') return true;
    const isSheet = element === 'link' && /stylesheet|icon|preload|manifest/i.test(tag.get('rel') ?? '');
    const isLink =
      name === 'action' ||
      (name === 'href' && !isSheet && element !== 'use') ||
      (name === 'src' && element?.endsWith('frame'));
    if (isLink) return withoutTokens(was, name === 'action') === withoutTokens(is, name === 'action');
    if (NAMES_PART.test(name) || name === 'href') return this.#isSamePart(was, is);
    const isHidden = element === 'input' && tag.get('type')?.toLowerCase() === 'hidden';
    // Joomla's token is the field's name.
    if (isHidden && name === 'name' && isRandom(was) && isRandom(is)) return true;
    if (NAMES_ELEMENT.test(name)) return was.replace(UNIQUE_ID, '') === is.replace(UNIQUE_ID, '');
    const isMeta = name === 'content' && element === 'meta' && !tag.has('http-equiv');
    if ((isHidden && name === 'value') || isMeta)
      return isNoiseChange(tag.get('name') ?? tag.get('property') ?? tag.get('id') ?? '', was, is, how);
    if (name === 'content' && /security-policy/i.test(tag.get('http-equiv') ?? '')) return true;
    if (name === 'style') return isSameCode(was, is, how);
    const isCode = /^(data-|on[a-z]+$|wire:|x-data$|hx-)/.test(name);
    return isCode && (isNoiseChange(name, was, is, how) || isSameCode(was, is, how, name));
  }

  #isSamePart(was: string, is: string): boolean {
    const [old, fresh] = [was, is].map((address) => parseWebUrl(address, this.url.href));
    if (old && fresh && isCounter(old, this.url) && old.origin + old.pathname === fresh.origin + fresh.pathname)
      return true;
    const plain = (value: string) => value.replace(/\S*[^\s,]/g, (address) => withoutBusting(withoutNoise(address)));
    return plain(was) === plain(is) && (this.how.hasRenamedParts = true);
  }
}

export function isSamePage(before: Buffer, after: Buffer, url: URL, how: Comparison): boolean {
  const [old = [], fresh = []] = [before, after].map((page) =>
    piecesOf(withoutChurn(page).replace(HIDDEN_MAIL, revealMail)),
  );
  const comparison = new PageComparison(url, how);
  return old.length === fresh.length && old.every((piece, at) => comparison.isSame(piece, fresh[at] ?? piece));
}
