// What markup says about how a link is to be followed.
import type { Findings, Link } from './findings';
import { attributeOf, keywordOf, type Tag } from './html-tag';
import type { Source } from './source';

const POLICY = /^(no-referrer(-when-downgrade)?|same-origin|(strict-)?origin(-when-cross-origin)?|unsafe-url)$/;
/** Only a `<meta>` may use these. */
const LEGACY_POLICIES = new Map([
  ['never', 'no-referrer'],
  ['always', 'unsafe-url'],
  ['default', 'strict-origin-when-cross-origin'],
  ['origin-when-crossorigin', 'origin-when-cross-origin'],
]);
const DOCUMENT_TYPE =
  /^(application\/(pdf|rtf|zip|gzip|epub\+zip|msword|postscript|octet-stream|vnd\.(ms-|openxml|oasis))|text\/(csv|rtf|calendar)|(image|audio|video)\/)/;

export const isHint = (name: string): boolean =>
  name === 'rel' || name === 'type' || name === 'download' || name === 'referrerpolicy';

/** `links` are those of the element. */
export function applyHints(source: Source, tag: Tag, links: Link[]): void {
  const isAnchor = tag.name === 'a' || tag.name === 'area';
  const relations = isAnchor ? keywordOf(source, tag, 'rel').split(/\s+/) : [];
  const policy = relations.includes('noreferrer') ? 'no-referrer' : keywordOf(source, tag, 'referrerpolicy');
  const isFile =
    isAnchor && (attributeOf(tag, 'download') !== undefined || DOCUMENT_TYPE.test(keywordOf(source, tag, 'type')));
  for (const link of links) {
    if (POLICY.test(policy)) link.referrerPolicy = policy;
    if (link.role !== 'page') continue;
    if (relations.includes('nofollow')) link.isNofollow = true;
    if (isFile) link.isFile = true;
  }
}

/** For `<meta name="referrer">`. The last one that names a policy counts. */
export function noteReferrerPolicy(content: string, found: Findings): void {
  const policy = LEGACY_POLICIES.get(content) ?? content;
  if (POLICY.test(policy)) found.referrerPolicy = policy;
}
