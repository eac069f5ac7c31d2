// Text that remembers which bytes of the document it came from, through any depth of escaping.

/** One layer of escaping, such as an HTML attribute value or a CSS string. */
export interface Syntax {
  /** Finds the next escape or run of non-ASCII characters. It has the `g` flag. */
  special: RegExp;
  /** Decodes the escape at `at`: what it stands for, and how many characters it takes. */
  unescape(text: string, at: number): [meaning: string, length: number];
  /** Makes ASCII text safe to put inside this layer. */
  escape(text: string): string;
}

export const PLAIN: Syntax = { special: /[^\0-\x7f]+/g, unescape: (text, at) => [text.charAt(at), 1], escape: String };

export abstract class Source {
  abstract readonly text: string;

  abstract byteAt(index: number): number;
  /** Makes ASCII text safe to put anywhere in this text. */
  abstract escape(text: string): string;

  /** The characters that a run of non-ASCII units stands for. */
  protected decodeRun(start: number, end: number): string {
    return this.text.slice(start, end);
  }

  /** The decoded content of a range that is written in `syntax`. */
  inner(start: number, end: number, syntax: Syntax = PLAIN): Source {
    const raw = this.text.slice(start, end);
    const marks = [0, start];
    let text = '';
    let at = 0;
    syntax.special.lastIndex = 0;
    for (let found; (found = syntax.special.exec(raw)); syntax.special.lastIndex = at) {
      const [meaning, length] =
        raw.charCodeAt(found.index) > 0x7f
          ? [this.decodeRun(start + found.index, start + syntax.special.lastIndex), found[0].length]
          : syntax.unescape(raw, found.index);
      text += raw.slice(at, found.index) + meaning;
      at = found.index + length;
      if (meaning.length !== length) marks.push(text.length, start + at);
    }
    return new InnerSource(at === 0 ? raw : text + raw.slice(at), this, marks, syntax);
  }
}

class InnerSource extends Source {
  /** `marks` holds pairs of an index here and the same place in `outer`. Between marks the two run in step. */
  constructor(
    readonly text: string,
    private readonly outer: Source,
    private readonly marks: number[],
    private readonly syntax: Syntax,
  ) {
    super();
  }

  byteAt(index: number): number {
    let low = 0;
    for (let high = this.marks.length / 2 - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if ((this.marks[middle * 2] ?? 0) <= index) low = middle;
      else high = middle - 1;
    }
    return this.outer.byteAt((this.marks[low * 2 + 1] ?? 0) + index - (this.marks[low * 2] ?? 0));
  }

  escape(text: string): string {
    return this.outer.escape(this.syntax.escape(text));
  }
}
