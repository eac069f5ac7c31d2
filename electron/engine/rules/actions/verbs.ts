// The words that commands are made of, and how to read a name as one.

/** How seldom a verb is anything but a command: `delete` hardly ever, `close` at times, and `archive` mostly. */
export type Strength = 'sure' | 'likely' | 'possible';

export interface Verb {
  word: string;
  strength: Strength;
}

export const wordSet = (words: string): Set<string> => new Set(words.trim().split(/\s+/));

const VERBS: Record<Strength, Set<string>> = {
  sure: wordSet(`delete del remove destroy erase purge trash untrash undelete wipe edit toggle unsubscribe unsub vote
    upvote downvote unvote like unlike dislike unfollow unwatch approve unapprove disapprove reject activate deactivate
    unpublish rollback revert ban unban unblock unlock unflag unstar unpin unarchive unfavorite unfriend uninstall revoke
    dismiss expunge refund unstick unenrolself loeschen löschen entfernen bearbeiten supprimer effacer eliminar borrar excluir apagar elimina cancella
    verwijder verwijderen usun`),
  likely: wordSet(`add create save send resend move rename merge clone duplicate close reopen restore undo cancel accept
    decline deny enable disable publish lock hide unhide follow subscribe join leave clear empty reset mute unmute
    assign unassign restart reboot shutdown kill terminate execute flush confirm submit apply redeem suspend promote
    demote enrol enroll unenrol rate buy discard drop truncate snooze claim resolve renew regenerate impersonate rsvp
    rm forget retire stick reorder complete done favorite favourite fave`),
  possible: wordSet(`archive watch star flag block mark set update upgrade install import run stop sync spam
    bookmark verify copy bump thank react reserve pay pin change take notify cut`),
};

/** What commands act on. */
const OBJECTS =
  wordSet(`item post comment user account profile member message msg pm mail email topic thread reply page article entry
  file image photo attachment product order subscription notification notice alert task ticket note event link tag cookie
  cache session server service job cart basket wishlist compare watchlist favorite favourite bookmark friend group forum
  record row history log data list newsletter password key poll booking reservation appointment todo coupon address`);
const FILLERS = wordSet('all to from as my now read unread done seen up down spam bag id trash default');
const READING =
  wordSet(`view show list get read search find query load fetch display browse history download export print
  preview help about how count check filter suggest lookup`);

const LEADS = wordSet('do quick bulk mass ajax btn submit');
const SURE_PHRASE =
  /^(?:\w*add\w*to(?:cart|basket|bag|wishlist|compare)|buynow|mark\w*(?:read|done|seen|spam)|empty(?:cart|basket|trash)|setdefault|submitreorder)$/;
const LONGEST = { name: 48, word: 13, wordsAfterVerb: 4 };

export const wordsOf = (name: string): string[] =>
  name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .match(/\p{L}+/gu) ?? [];

function verbOf(word = ''): Verb | undefined {
  const strength = (['sure', 'likely', 'possible'] as const).find((each) => VERBS[each].has(word));
  return strength && { word, strength };
}

export const isObject = (name = ''): boolean =>
  OBJECTS.has(name.toLowerCase()) || OBJECTS.has(name.toLowerCase().replace(/s$/, ''));
export const isReading = (name: string): boolean => READING.has(wordsOf(name)[0] ?? '');

/** Each way to part a first word from a text, the longest first. One pattern of all the words takes long to compile. */
const splitsOf = (text: string): [word: string, rest: string][] =>
  Array.from({ length: Math.min(text.length, LONGEST.word) }, (_, at): [string, string] => [
    text.slice(0, at + 1),
    text.slice(at + 1),
  ]).reverse();

const isTail = (text: string, mostWords: number): boolean =>
  text === '' ||
  (mostWords > 0 &&
    splitsOf(text).some(([word, rest]) => (FILLERS.has(word) || isObject(word)) && isTail(rest, mostWords - 1)));

const leadingVerb = (text: string) =>
  verbOf(splitsOf(text).find(([word, rest]) => verbOf(word) && isTail(rest, LONGEST.wordsAfterVerb))?.[0]);

/** As in `post-delete` and `doDelete`. */
const verbAfterLead = (text: string) =>
  splitsOf(text).flatMap(([word, rest]) => ((LEADS.has(word) || isObject(word)) && leadingVerb(rest)) || [])[0];

/** The verb of a name that says nothing else, as `delete`, `add-to-cart` and `markAllRead` do, but not `remove-rust`. */
export function phraseVerb(name: string): Verb | undefined {
  if (name.length > LONGEST.name) return undefined;
  const joined = name.toLowerCase().replace(/[-_. +]/g, '');
  if (joined === 'readall') return { word: name, strength: 'likely' };
  const verb = verbOf(joined) ?? verbAfterLead(joined) ?? leadingVerb(joined);
  return verb && SURE_PHRASE.test(joined) ? { ...verb, strength: 'sure' } : verb;
}

/** For a name that is known to be a program's, such as `wc_delete_widget`: its strongest verb, unless it only reads. */
export function programVerb(name: string): Verb | undefined {
  if (name.length > LONGEST.name || isReading(name)) return undefined;
  const verbs = [phraseVerb(name), ...wordsOf(name).map(verbOf)].filter((verb) => verb !== undefined);
  const first = (strength: Strength) => verbs.find((verb) => verb.strength === strength);
  return first('sure') ?? first('likely') ?? verbs[0];
}
