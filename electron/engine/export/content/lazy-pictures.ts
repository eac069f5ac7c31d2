const SOURCES = ['data-src', 'data-lazy-src', 'data-original', 'data-lazy', 'data-lazyload', 'data-echo'];
const SETS = ['data-srcset', 'data-lazy-srcset', 'data-original-set'];

/** The attributes that a script would set once a picture or a frame is in view, each with the one it takes its value from. */
export function lazyAttributes(name: string, valueOf: (name: string) => string | undefined): [string, string][] {
  if (!/^(img|source|iframe)$/.test(name)) return [];
  const isUsable = (each: string) =>
    /^\s*[^\s[{]/.test(valueOf(each) ?? '') && !/^(true|false|1)$/.test(valueOf(each) ?? '');
  const pairs = Object.entries({ src: SOURCES.find(isUsable), srcset: SETS.find(isUsable) });
  return pairs.filter((pair): pair is [string, string] => pair[1] !== undefined);
}
