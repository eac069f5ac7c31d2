import type { Profile } from '../profile';

/** The list of all pages, and special pages that only lead on to a page or a file. */
const KEPT = 'AllPages|Alle[_ ]Seiten|Toutes[_ ]les[_ ]pages|Todas|Все[_ ]страницы|MyLanguage|FilePath|Redirect';
/** Each language has its own name for the namespace. */
const SPECIAL =
  `Special Spezial Spécial Especial Speciale Speciaal Specjalna Spesial Speciel Speciális Speciální Toiminnot
  Özel Istimewa Служебная Спеціальна Ειδικό מיוחד خاص ویژه 特別 特殊 특수`.replace(/\s+/g, '|');

export const WIKIS: Profile[] = [
  {
    name: 'MediaWiki',
    sign: /<meta name="generator" content="MediaWiki\b/,
    isWiki: true,
    keeps: new RegExp(`(/|[?&]title=)(${SPECIAL}):(${KEPT})($|[/&?])`, 'i'),
    rules: [
      { pattern: /[?&](feed=(atom|rss)|action=feed\w+)(&|$)/, reason: 'feed', what: 'feed' },
      { pattern: new RegExp(`(/|[?&]title=)(${SPECIAL}):`, 'i'), reason: 'tool', what: 'special page' },
      { pattern: /[?&](action=(history|info|credits)|(diff|oldid)=\w*)(&|$)/, reason: 'tool', what: 'history' },
      { pattern: /[?&](ve)?action=(edit|editsource|formedit|raw|purge)(&|$)/, reason: 'tool', what: 'edit form' },
      {
        pattern: /([?&])(printable=yes|mobileaction=toggle_view_\w+|useskin=[\w-]+|useformat=\w+|uselang=[\w-]+)(&|$)/,
        becomes: '$1',
        reason: 'twin',
        what: 'other view',
      },
    ],
  },
  {
    name: 'DokuWiki',
    sign: /<meta name="generator" content="DokuWiki\b/,
    isWiki: true,
    // A page's code blocks are its attachments.
    keeps: /[?&]do=export_code(&|$)|\/_export\/code\//,
    rules: [
      { pattern: /\/feed\.php(\?|$)/, reason: 'feed', what: 'feed' },
      { pattern: /[?&]do=export_\w+(&|$)|\/_export\/\w+\//, reason: 'tool', what: 'export' },
      { pattern: /[?&](do=(revisions|diff|recent)|rev=\d+)(&|$)/, reason: 'tool', what: 'history' },
      { pattern: /[?&]do=(login|register|resendpwd|profile|edit|source)(&|$)/, reason: 'tool', what: 'form' },
      { pattern: /[?&]do=(backlink|media|search|subscribe)(&|$)/, reason: 'tool', what: 'list or search' },
      // Every page offers the same index, and its own address for a picture's page.
      {
        pattern: /(\/detail\.php\?)id=[^&]*&|(\/_detail\/[^?]*)\?id=[^&]*$/,
        becomes: '$1$2',
        reason: 'twin',
        what: 'page of a picture',
      },
      { pattern: /\?id=[^&]*&(do=index|idx=[^&]*)$/, becomes: '?$1', reason: 'twin', what: 'index' },
    ],
  },
];
