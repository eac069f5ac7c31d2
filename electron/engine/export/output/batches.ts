const BATCH_CHARACTERS = 64 * 1024;

/** Many short texts as a few buffers, which take a fraction of their memory. */
export function* inBatches(texts: Iterable<string>): Generator<Buffer> {
  let batch = '';
  for (const text of texts) {
    if ((batch += text).length < BATCH_CHARACTERS) continue;
    yield Buffer.from(batch);
    batch = '';
  }
  yield Buffer.from(batch);
}
