// Stretches that particular software writes anew for each visit, and that no general sign covers.
const CHURN: { sign: string; stretch: RegExp }[] = [
  // MediaWiki's timings, and the cache-busting versions of its modules.
  { sign: '"wgPageParseReport":', stretch: /"wgPageParseReport":[^<]*/ },
  { sign: 'mw.loader.register([[', stretch: /(?<=\["[\w.-]{1,99}",")[a-z\d]{5}(?=[!"])/g },
  // DokuWiki's trail of the pages that this visitor has seen.
  { sign: 'content="DokuWiki', stretch: /<div class="trace">[^]{0,20000}?<\/div>/ },
];

/** Gives one byte to a character. */
export const withoutChurn = (bytes: Buffer): string =>
  CHURN.reduce(
    (text, { sign, stretch }) => (text.includes(sign) ? text.replace(stretch, '') : text),
    bytes.toString('latin1'),
  );
