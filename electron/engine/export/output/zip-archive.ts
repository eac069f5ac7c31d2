import ZipStream from 'zip-stream';

const JOINED_PIECES = 4096;

/**
 * The library writes the closing directory all at once, in some twenty tiny pieces a file, and each piece waits in the
 * stream at a far greater cost than its bytes. Joined, they take a tenth of the memory.
 */
export class ZipArchive extends ZipStream {
  /** The library's count of the bytes written. */
  declare offset: number;
  #pieces: Buffer[] | undefined;

  override finalize(): void {
    this.#pieces = [];
    super.finalize();
  }

  override write(chunk: Buffer | string): boolean {
    if (!this.#pieces) return super.write(chunk);
    const piece = Buffer.from(chunk);
    this.offset += piece.length;
    if (this.#pieces.push(piece) >= JOINED_PIECES) this.#flush();
    return true;
  }

  override end(): this {
    this.#flush();
    return super.end();
  }

  #flush(): void {
    const joined = Buffer.concat(this.#pieces?.splice(0) ?? []);
    this.offset -= joined.length;
    super.write(joined);
  }
}
