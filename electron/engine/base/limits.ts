// Safety limits, set above what real sites need. docs/security.md states them; keep the two in step.
const MIB = 1024 * 1024;

export const LIMITS = {
  headerBytes: 256 * 1024,
  urlLength: 8192,
  documentBytes: 32 * MIB,
  scriptBytes: 10 * MIB,
  /** The sitemap protocol's own limit. */
  sitemapBytes: 50 * MIB,
  linksPerDocument: 200_000,
  /** A compressed body may expand freely to this size, and past it only by `expansionRatio`. */
  freeExpansionBytes: 64 * MIB,
  expansionRatio: 200,
  /** RFC 9659's limit for the zstd content coding. */
  zstdWindowBytes: 8 * MIB,
  /** RFC 9309 asks that at least 500 KiB be read. */
  robotsBytes: 512 * 1024,
  /** A server that asks for a longer pause is left until the next run. */
  retryAfterMs: 5 * 60_000,
} as const;
