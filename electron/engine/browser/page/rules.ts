/** On a `<style>` or `<link>`: the fingerprint of its rules when a script first reached for them. */
export const FIRST_RULES = 'data-sitesip-rules';

/** A shorthand with var() that a later declaration overrides in part is written out with empty values. */
export const LOSSY = /: ;/;

export const rulesText = (rules: CSSRuleList): string => [...rules].map(({ cssText }) => cssText).join('\n');

export function fingerprint(text: string): string {
  let sum = 0;
  for (let at = 0; at < text.length; at++) sum = (Math.imul(sum, 31) + text.charCodeAt(at)) | 0;
  return `${text.length}:${sum}`;
}
