// Where an element names its picture.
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

export interface Candidate {
  url: string;
  /** With its descriptor. */
  whole: string;
  /** It is not only for screens with finer pixels. */
  isPlain: boolean;
}

const PAGE_WIDTH = 1024;

/** The pictures of a `srcset`. First comes the smallest that is sharp across an ordinary page. */
export function candidatesOf(srcset: string): Candidate[] {
  return [...srcset.matchAll(/([^\s,](?:\S*[^\s,])?)(?:\s+([\d.]+)([wx]))?/g)]
    .map(([whole, url = '', size = '1', unit]) => {
      const scale = Number(size) / (unit === 'w' ? PAGE_WIDTH : 1);
      return { url, whole, isPlain: unit === 'w' || scale === 1, rank: scale >= 1 ? scale : 1000 - scale };
    })
    .sort((a, b) => a.rank - b.rank);
}
