// Pages that say by themselves that they are not the site: a check for robots, a parked domain, an error.
import { sentenceOf, type Gist } from './gist';

export type Notice = 'challenge' | 'parked' | 'error';

const anyOf = (...phrases: string[]) => new RegExp(phrases.join('|'), 'i');

export const CHALLENGE_TITLE =
  /<title[^<>]{0,99}>\s*(just a moment|one moment, please|attention required|one more step|security check(point)?|vercel security checkpoint|ddos-guard|(bot|human|browser) (check|verification)|checking your browser|pardon our interruption|client challenge|robot (check|challenge screen)|making sure you\S{1,8}re not a bot)\s*[^\w\s<]{0,8}\s*(cloudflare)?</i;
const CHALLENGE_MARKUP =
  /_cf_chl_opt|anubis_challenge|gokuProps|captcha-delivery\.com|px-captcha|sgcaptcha|sucuri_cloudproxy/;
const CHALLENGE_TEXT = anyOf(
  '(checking|verifying) (your browser|the site connection|if the site connection|your (request|connection))',
  '(verify|verifying|confirm|prove|checking|making sure) (that )?you.{1,10}re (a |not a )?(human|(ro)?bot)',
  'are you (a )?(human|robot)',
  'enable javascript and cookies to continue',
  'complete the (security check|captcha|challenge)',
  'unusual traffic from your',
  'request is being verified',
  'ddos protection by',
  'incapsula incident',
);
const ACTIVE = /<(script|form|iframe)\b|http-equiv=["']?refresh/i;

const PARKED_MARKUP = /sedoparking|parkingcrew|data-adblockkey|window\.park\s*=|location\.href\s*=\s*["']\/lander/i;
const PARKED_TEXT = anyOf(
  '(domain|\\.[a-z]{2,})( name)? (is|may be|might be) (available )?for sale',
  '(buy|purchase) this domain',
  'domain( name| registration)? (has )?expired',
  '(domain|page|site) (is|has been) parked|parked (free|domain)',
  'domain (steht zum verkauf|kaufen)|domaine est .{1,3} vendre|dominio est.{1,3} (en|a la) venta',
);
const ERROR_TEXT = anyOf(
  'database (connection )?(error|failed)|error establishing a database|(not|unable to) (connect to|access) (the )?database',
  'sqlstate|too many connections|fatal error ?:|uncaught exception',
  '(under|undergoing|down for|scheduled) maintenance|maintenance mode',
  '(service|site|website) (is )?(temporarily |currently )?unavailable|internal server error|bad gateway',
  '(account|site|website) (has been |is )?suspended|bandwidth limit exceeded',
  '(page|content) is (temporarily|currently) unavailable|technical difficulties|critical error on (this|your) website',
  'welcome to nginx|apache2 \\w+ default page|requested url was rejected|warning ?: (mysql|pg_|pdo)',
  'datenbank(verbindung|fehler)|wartungs(arbeiten|modus)|vor.bergehend nicht (erreichbar|verf.gbar)',
  'connexion . la base de donn|(site|service) (est )?(en maintenance|\\S+ment indisponible)',
  'conexi.n con la base de datos|(sitio|web) (est. )?en mantenimiento|connessione al database|sito in manutenzione',
  'conex.o com o banco de dados|site em manuten|databaseverbinding|(подключ|соединени)\\S+ (к|с) баз\\S+ данных|технические работы',
);

const MOST_WORDS = { notice: 200, parked: 500, gained: 60 };
const MOST_CHALLENGE_LINKS = 6;

/** For the few words that a page has gained within the site's layout. */
export const saysError = (words: string[]): boolean =>
  words.length <= MOST_WORDS.gained && ERROR_TEXT.test(sentenceOf(words));

/** A page about any of these is longer, or has the site's menus. */
export function noticeOf(source: string, { words, links }: Gist): Notice | undefined {
  if (words.length > MOST_WORDS.parked) return undefined;
  const text = sentenceOf(words);
  const isShort = words.length <= MOST_WORDS.notice;
  const asks = CHALLENGE_MARKUP.test(source) || CHALLENGE_TITLE.test(source) || CHALLENGE_TEXT.test(text);
  // One with no script or form, as a rendered one is, at least has no way into the site.
  const isGate = ACTIVE.test(source) || links.every((link) => /^https?:/.test(link));
  if (asks && isShort && isGate && links.length <= MOST_CHALLENGE_LINKS) return 'challenge';
  if (PARKED_MARKUP.test(source) || PARKED_TEXT.test(text)) return 'parked';
  return isShort && ERROR_TEXT.test(text) ? 'error' : undefined;
}
