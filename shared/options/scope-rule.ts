export interface ScopeRule {
  /** Ends in `/`. */
  base: URL;
  /** The names of its folder within the copy: none for the copy's own folder, and undefined for the usual place. */
  folders: string[] | undefined;
}

/** Reads "URL" or "URL folder". Undefined if it is neither, or if the folder would be hidden or outside the copy. */
export function parseScopeRule(rule: string): ScopeRule | undefined {
  const [, address = '', folder] = /^(https?:\/\/[^\s@/]+(?:\/\S*)?)(?:\s+(\S.*))?$/i.exec(rule) ?? [];
  if (!URL.canParse(address) || /^([/\\]|~[/\\]|[a-z]:)/i.test(folder ?? '')) return undefined;
  const folders = folder?.split(/[/\\]/).filter((name) => name !== '' && name !== '.');
  return folders?.includes('..') || folders?.[0]?.startsWith('.')
    ? undefined
    : { base: new URL('.', address), folders };
}
