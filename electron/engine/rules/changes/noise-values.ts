// Values that a server makes anew for each answer, known by their names and their looks.

/** Split into words, so that "tokenizer" and "announce" are nothing of the kind. */
const wordsOf = (name: string) =>
  name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^a-z]+/g, ' ')
    .trim();

const NOISE_NAME = new RegExp(
  String.raw`(nonce|token|csrf\w*|xsrf\w*|\bsectok|\bsess(ion)?( ?(id|key))?|\bsid|\bform (key|build id)|viewstate\w*|eventvalidation
  |\b(request|req|trace|span|correlation|transaction|visit(or)?|page ?view|ray) ?id|\btrace(parent)?|\bbaggage|\bcache ?bust\w*|\bak js
  |timestamp|\bts|\bnow|\b(server|render(ed)?|generat\w+|request|response|load|queue|application|build|cached?|current) ?(time|date|at|on|ms)
  |\bgenerated|\belapsed|\bhostname)$`.replace(/\n */g, ''),
);
/** What a page may well show, or make an address from, however random it looks. */
const SHOWN = `commit sha hash checksum digest version revision build text title name label sku code slug address
  video image img photo picture asset media file thumb thumbnail poster icon avatar cover src url ref`;
const SHOWN_NAME = new RegExp(`\\b(${SHOWN.replace(/\s+/g, '|')})s?\\b`);

const RANDOM =
  /^(?=.*\d)(?=.*[a-z])([\da-f]{10,}|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12})$|^(?=.*\d)(?=.*[a-z])(?=.*[A-Z])[\w+=-]{20,}$/;
const EPOCH = /^[12]\d{9}(\d{3}|\.\d+)?$/;
const ISO_TIME = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d/;
const NEAR_MS = 10 * 60_000;
const HOUR_MS = 3_600_000;

export const isNoiseName = (name: string): boolean => NOISE_NAME.test(wordsOf(name));
export const isRandom = (value: string): boolean => RANDOM.test(value);
export const isEpoch = (value: string): boolean => EPOCH.test(value);

/** A time that names no zone may be in any. */
function isNow(value: string, nowMs: number): boolean {
  if (isEpoch(value)) return Math.abs(Number(value.slice(0, 10)) * 1000 - nowMs) < NEAR_MS;
  if (!ISO_TIME.test(value)) return false;
  const apartMs = Math.abs(Date.parse(`${value.slice(0, 10)}T${value.slice(11, 19)}Z`) - nowMs);
  // A time that people chose is round, and the clock's seldom is.
  const isRound = value.slice(17, 19) === '00' && apartMs > NEAR_MS;
  return !isRound && apartMs < 15 * HOUR_MS && (apartMs + NEAR_MS / 2) % (HOUR_MS / 2) < NEAR_MS;
}

/** No page shows one of these. A session or a token may also be a talk or a coin. */
const GUARD_NAME = /nonce|csrf|xsrf|sectok|viewstate|request ?id/;
const WORDS = /^\p{Lu}\p{L}*\p{Ll}( \p{L}+)*$|^\d+ \p{L}+( \d+)?$/u;

export interface Setting {
  nowMs: number;
  /** The text is a file of data, all of which a script may show. */
  isData?: boolean;
}

/** For a value that no reader sees as it stands. `name` is what it is called there, if anything. */
export function isNoiseChange(name: string, before: string, after: string, { nowMs, isData }: Setting): boolean {
  const words = wordsOf(name);
  if (GUARD_NAME.test(words)) return true;
  if (isNow(after, nowMs) && (isEpoch(before) || ISO_TIME.test(before))) return true;
  if (NOISE_NAME.test(words)) return isData ? isRandom(after) : !WORDS.test(after);
  const mayBeShown = isData === true || words === 'id' || SHOWN_NAME.test(words);
  return !mayBeShown && isRandom(before) && isRandom(after) && before.length === after.length;
}
