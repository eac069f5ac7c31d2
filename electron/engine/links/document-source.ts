import { TextDecoder } from '@exodus/bytes/encoding.js';
import { Source } from './source';

// In these encodings a character's later bytes can look like ASCII, such as the backslash in Shift_JIS's 表.
const CHINESE = /[\x81-\xfe](?:[\x40-\xfe]|\d[\x81-\xfe]\d)/g;
const DOUBLE_BYTE = /[\x81-\xfe][\x40-\xfe]/g;
const DISGUISED: Record<string, RegExp> = {
  shift_jis: /[\x81-\x9f\xe0-\xfc][\x40-\xfc]/g,
  gbk: CHINESE,
  gb18030: CHINESE,
  big5: DOUBLE_BYTE,
  'euc-kr': DOUBLE_BYTE,
  'iso-2022-jp': /\x1b(?:\$[@B]|\(I)[^\x1b]*(?:\x1b\([BJ])?/g,
};

export const isUtf16 = (encoding: string): boolean => encoding.startsWith('utf-16');

function view(bytes: Buffer, encoding: string): string {
  if (encoding === 'utf-16le') return bytes.toString('utf16le');
  if (encoding === 'utf-16be')
    return Buffer.from(bytes.subarray(0, bytes.length & ~1))
      .swap16()
      .toString('utf16le');
  const text = bytes.toString('latin1');
  const disguised = DISGUISED[encoding];
  return disguised ? text.replace(disguised, (character) => '\x80'.repeat(character.length)) : text;
}

/** A document or a piece of one, with one character of `text` for each code unit. Only the parts that matter are ever decoded. */
export class DocumentSource extends Source {
  readonly #unitBytes: number;
  #text: string | undefined;
  #decoder: InstanceType<typeof TextDecoder> | undefined;

  constructor(
    private readonly bytes: Buffer,
    readonly encoding: string,
    private readonly offset = 0,
  ) {
    super();
    this.#unitBytes = isUtf16(encoding) ? 2 : 1;
  }

  get text(): string {
    return (this.#text ??= view(this.bytes, this.encoding));
  }

  get byteLength(): number {
    return this.bytes.length;
  }

  /** Whether a piece that starts at any byte has the same text as that part of the whole. */
  get isDivisible(): boolean {
    return this.#unitBytes === 1 && !(this.encoding in DISGUISED);
  }

  piece(startByte: number, endByte: number): DocumentSource {
    if (startByte === 0 && endByte >= this.bytes.length) return this;
    return new DocumentSource(this.bytes.subarray(startByte, endByte), this.encoding, this.offset + startByte);
  }

  byteAt(index: number): number {
    return this.offset + index * this.#unitBytes;
  }

  escape(text: string): string {
    return text;
  }

  /** The bytes that stand for ASCII text in this document, one to a character of the result. */
  encode(ascii: string): string {
    if (this.#unitBytes === 1) return ascii;
    return ascii.replace(/[^]/g, this.encoding === 'utf-16le' ? '$&\0' : '\0$&');
  }

  protected override decodeRun(start: number, end: number): string {
    if (this.#unitBytes === 2) return this.text.slice(start, end);
    if (this.encoding === 'utf-8') return this.bytes.toString('utf8', start, end);
    this.#decoder ??= new TextDecoder(this.encoding);
    return this.#decoder.decode(this.bytes.subarray(start, end));
  }
}
