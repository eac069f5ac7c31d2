// The rule against links that act: weighs an address's signs, more strictly where the run is signed in.
import type { Options } from '../../../../shared/options/schema';
import type { Role } from '../../base/role';
import { percentDecode } from '../../base/url-facts';
import { isLogOut } from '../traps';
import { isFileName, isReadingMatter, partsOf, type AddressParts } from './address-parts';
import { commandIn } from './commands';
import { ADMIN_FOLDER, KNOWN_AREAS } from './known-software';
import { readScriptRequest, type ScriptRequest } from './script-requests';
import { hasActionToken, hasSecret, saysReading } from './tokens';

export interface Subject {
  url: URL;
  role: Role;
  isRedirect?: boolean;
  /** The markup of the link calls it an action. */
  isMarked?: boolean;
  /** Set if a rendered page's script asks for it. */
  script?: ScriptRequest;
}

export interface Objection {
  reason: 'action' | 'log-out';
  detail?: string;
}

const TOKEN = 'it carries a security token, as links that act do';
const commandSign = (verb: string | undefined) => verb && `its address says "${verb}"`;
/** Pictures, styles and the like, which a program may well serve from a folder named `edit` or `admin`. */
const isPart = (role: Role) => role !== 'page' && role !== 'frame' && role !== 'sitemap';

/** Besides a record's number, what can make an action of a page that ends in .html. */
const HAS_SIGN = /\/\d|\d[^/]*\/|(log|sign)[-_]?o|form_key|%/i;

/** Nearly all of a static site, which is so spared the weighing. */
const isPlainFile = ({ search, pathname }: URL, role: Role): boolean =>
  !search && (pathname.endsWith('.html') ? !HAS_SIGN.test(pathname) : isPart(role) && isFileName(pathname));

export class ActionGuard {
  readonly #isInAdminFolder: boolean;
  /** A start URL with a secret in it may sign the run in by itself. */
  readonly #startsWithSecret: boolean;

  constructor(
    private readonly options: Pick<Options, 'followActions' | 'followLogOut'>,
    starts: URL[],
    private readonly isSignedInAt: (url: URL) => boolean,
  ) {
    const parts = starts.map(partsOf);
    this.#isInAdminFolder = parts.some(({ segments }) => segments.some((name) => ADMIN_FOLDER.test(name)));
    this.#startsWithSecret = parts.some(hasSecret);
  }

  /** Why the request must not be sent, or undefined if it may be. */
  check(subject: Subject): Objection | undefined {
    const { url, role, script } = subject;
    if (this.options.followActions) return undefined;
    if (!script && !subject.isMarked && isPlainFile(url, role)) return undefined;
    const isSignedIn = this.#startsWithSecret || this.isSignedInAt(url);
    if (isSignedIn && isLogOut(url)) return this.options.followLogOut ? undefined : { reason: 'log-out' };
    const parts = partsOf(url);
    const sign = script
      ? scriptSign(script, parts, isSignedIn)
      : isPart(role)
        ? partSign(parts, isSignedIn)
        : this.#linkSign(subject, parts, isSignedIn);
    return sign ? { reason: 'action', detail: `it may change the site: ${sign}` } : undefined;
  }

  /** Whether the address lies in an administration area or an editor. */
  isInArea(url: URL): boolean {
    return !this.options.followActions && this.#areaSign(url, partsOf(url), true) !== undefined;
  }

  #linkSign({ url, isMarked, isRedirect }: Subject, parts: AddressParts, isSignedIn: boolean): string | undefined {
    const sign = commandSign(commandIn(parts, isSignedIn)) ?? this.#areaSign(url, parts, isSignedIn);
    if (sign) return sign;
    // A server that redirects to an address with a token is handing out a download.
    if (hasActionToken(parts, isSignedIn && !isRedirect)) return TOKEN;
    const isFile = !url.search && isFileName(url.pathname);
    return isMarked && !isFile ? 'the page treats it as a button, or asks before following it' : undefined;
  }

  #areaSign(url: URL, { segments }: AddressParts, isSignedIn: boolean): string | undefined {
    const address = percentDecode(url.pathname + url.search);
    const isText = !url.search && (isFileName(url.pathname) || /\.html?$/i.test(url.pathname));
    if (isText) return undefined;
    // A manual or a source browser may name the same folders, and so may a sign-in page's way back.
    const own = address.replace(/[?&](redirect\w*|return\w*|next|destination|continue)=[^&]*/gi, '?');
    const area = KNOWN_AREAS.find(({ pattern, isForMembers }) => (isSignedIn || !isForMembers) && pattern.test(own));
    if (area && (isSignedIn || url.search || !isReadingMatter(segments))) return `it leads to ${area.name}`;
    const at = isSignedIn && !this.#isInAdminFolder ? segments.findIndex((name) => ADMIN_FOLDER.test(name)) : -1;
    // Further down, or after "user", it is more likely somebody's name.
    const isArea =
      at >= 0 &&
      at < 2 &&
      !isReadingMatter(segments.slice(0, at)) &&
      !/^(u|users?|authors?|members?|profiles?)$/i.test(segments[at - 1] ?? '');
    return isArea ? 'it leads to an administration area' : undefined;
  }
}

/** A browser loads these unasked whenever it shows the page, so only a plain command counts. */
const partSign = (parts: AddressParts, isSignedIn: boolean) =>
  commandSign(commandIn(isFileName(parts.segments.at(-1)) ? { ...parts, segments: [] } : parts, isSignedIn));

function scriptSign(request: ScriptRequest, address: AddressParts, isSignedIn: boolean): string | undefined {
  const { fields, says } = readScriptRequest(request);
  if (says === 'change') return 'a script sends it as a change';
  const parts = { ...address, parameters: [...address.parameters, ...fields] };
  const isPost = request.method === 'POST';
  const command = partSign(parts, isSignedIn || isPost);
  if (command || says === 'query' || saysReading(parts)) return command;
  if (isPost && isSignedIn) return 'a signed-in script posts it, and nothing says that it only reads';
  return hasActionToken(address, false) ? TOKEN : undefined;
}
