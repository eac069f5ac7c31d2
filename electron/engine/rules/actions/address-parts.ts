// An address taken apart for the signs of an action.
import { unescape } from 'node:querystring';
import { extensionOf } from '../../base/url-facts';
import { wordSet } from './verbs';

export type Parameter = [name: string, value: string];

export interface AddressParts {
  /** The names in the path, decoded. */
  segments: string[];
  parameters: Parameter[];
}

export const SCRIPT_TYPES = wordSet('php php3 php5 phtml asp aspx ashx asmx jsp jspa do action cgi pl cfm');
const PAGE_TYPES = wordSet('html htm shtml xhtml json');
/** No address has this many that matter, and a page's request may have any number. */
const MOST_PARTS = 100;

/** Also reads a form's body. Some forums put `;` between parameters. */
export const parametersOf = (query: string): Parameter[] =>
  query
    .split(/[&;]/, MOST_PARTS)
    .filter((pair) => pair !== '')
    .map((pair) => {
      const [name = '', value = ''] = pair.replaceAll('+', ' ').split(/=(.*)/s, 2);
      return [unescape(name), unescape(value)];
    });

export const segmentsOf = (path: string): string[] =>
  path
    .split('/', MOST_PARTS)
    .filter((name) => name !== '')
    .map((name) => unescape(name.replace(/;.*/, '')));

export const partsOf = (url: URL): AddressParts => ({
  segments: segmentsOf(url.pathname),
  parameters: url.search ? parametersOf(url.search.slice(1)) : [],
});

/** Whether a name ends as a file's does, and not as a page's or a program's. */
export function isFileName(name = ''): boolean {
  const extension = extensionOf(name);
  return /^(?!\d+$)[a-z\d]{1,5}$/.test(extension) && !SCRIPT_TYPES.has(extension) && !PAGE_TYPES.has(extension);
}

/** A number, with or without a title beside it, or a longer random key. */
export const isRecordId = (text = ''): boolean =>
  /^\d+(?:-\D.*)?$|\D\.\d+$|^(?=.*\d)(?:[\da-fA-F-]{8,}|[A-Z\d]{6,})$/.test(text);

const READING_MATTER =
  /^(docs?|documentation|manuals?|man|handbook|references?|ref|api-?docs?|help|support|faqs?|kb|guides?|tutorials?|how-?tos?|learn|glossary|dictionary|define|commands?|functions?|methods?|examples?|wiki|blog|news|tags?|tagged|categor(y|ies)|search|icons?|albums?|lessons?|videos?|movies?|films?|episodes?|language)$/i;
/** Nothing below these is a record that could be acted on: manuals, source browsers and Discourse's topics. */
const TITLES_ONLY = /^(man|manual|reference|glossary|lyrics|blob|tree|raw|t)$/;

/** Whether the folders before a name say that it is the title of something to read. */
export const isReadingMatter = (folders: string[]): boolean => folders.some((name) => READING_MATTER.test(name));

export const holdsTitlesOnly = (folders: string[]): boolean => folders.some((name) => TITLES_ONLY.test(name));
