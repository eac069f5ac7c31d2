// How elements count in the text of a page, for search and for differences alike.

export const UNREAD = new Set(['script', 'style', 'template', 'title', 'svg', 'select']);

/** Any other element ends a word. */
export const INLINE = new Set(
  'a abbr b bdi cite code del dfn em font i ins kbd mark q s samp small span strong sub sup tt u var wbr'.split(' '),
);

export const isMenu = (name: string, { role }: Record<string, string>): boolean =>
  name === 'nav' || role === 'navigation';
