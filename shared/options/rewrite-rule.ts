const SUBSTITUTION = /^s([^\w\s\\])((?:\\.|(?!\1)[^\\])+)\1((?:\\.|(?!\1)[^\\])*)\1([gi]*)$/;

/** Reads "s~expression~replacement~flags", with any mark in place of `~`. Undefined if it is not valid. */
export function parseRewriteRule(rule: string): ((url: string) => string) | undefined {
  const [, , source, written = '', flags] = SUBSTITUTION.exec(rule) ?? [];
  if (source === undefined) return undefined;
  const replacement = written.replace(/\\(.)/g, (_, char: string) => (char === '$' ? '$$' : char));
  try {
    const expression = new RegExp(source, flags);
    return (url) => url.replace(expression, replacement);
  } catch {
    return undefined;
  }
}
