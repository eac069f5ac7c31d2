// Some Node 20 releases decode Windows-1252 as Latin-1, so the 32 characters that differ are listed here.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function decodeLine(line: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(line);
  } catch {
    return Array.from(line, (byte) => WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte)).join('');
  }
}

function wideEncoding(bytes: Uint8Array): string | undefined {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return undefined;
}

/** Decodes a text file as people save it (UTF-8, UTF-16 or Windows-1252; any line ends) to text with `\n` line ends. */
export function decodeTextFile(bytes: Uint8Array): string {
  const wide = wideEncoding(bytes);
  let text = wide ? new TextDecoder(wide).decode(bytes) : '';
  // Line by line, since files that were joined or appended to can mix encodings.
  for (let at = 0; !wide && at < bytes.length;) {
    const end = bytes.indexOf(0x0a, at) + 1 || bytes.length;
    text += decodeLine(bytes.subarray(at, end));
    at = end;
  }
  // Old editors end a file with Ctrl+Z.
  return text.replace(/\r\n?/g, '\n').replace(/\ufeff|\x1a\s*$/g, '');
}
