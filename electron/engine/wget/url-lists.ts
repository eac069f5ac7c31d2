// Reads the addresses of a list: one a line, or the links of a page.
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import { decodeTextFile } from '../../../shared/decode-text';
import { known } from '../links/encoding';
import { addressOf, bytesOf, hasScheme, isFetchable, textOf, withScheme, type Address } from './addresses';
import { tryTo } from './disk';
import { parseDocument } from './documents';
import { retrieve } from './retrieve';
import type { WgetRun } from './run';

export interface UrlList {
  /** A file, a URL whose file is then fetched, or a stream. */
  source: string | AsyncIterable<Buffer>;
  isHtml: boolean;
  base: string | undefined;
}

const shown = (written: string) => textOf(written).replace(/\/\/[^/]*@/, '//');

function usable(run: WgetRun, written: string, address: Address | undefined): Address[] {
  if (address && isFetchable(address.url)) return [address];
  const message = address?.url.hostname
    ? `the scheme ${address.url.protocol} is not supported`
    : 'this is not a valid URL';
  run.emit({ type: 'failed', url: shown(written), fault: 'address', message, counts: true });
  return [];
}

/** The address that the user typed as these bytes; none, after a report, if it is no URL. */
export function typedAddress(
  run: WgetRun,
  bytes: string,
  base?: URL,
  encoding = run.options.encodings.local,
): Address[] {
  const { isInternational } = run.options.encodings;
  if (isInternational && (known(encoding) ?? 'utf-8') === 'utf-8' && !isUtf8(Buffer.from(bytes, 'latin1'))) {
    const message = `${shown(bytes)} is not in UTF-8, and is sent as it is; --local-encoding names its encoding.`;
    run.emit({ type: 'warning', message });
  }
  return usable(run, bytes, addressOf(base ? bytes : withScheme(bytes), base, isInternational ? encoding : undefined));
}

async function load(run: WgetRun, { source }: UrlList) {
  if (typeof source !== 'string') {
    const chunks: Buffer[] = [];
    for await (const chunk of source) chunks.push(chunk);
    return { bytes: Buffer.concat(chunks) };
  }
  const read = (file: string) => tryTo('read', file, (name) => fs.readFileSync(name));
  if (!/^(https?|ftps?):\/\//i.test(source)) return { bytes: read(bytesOf(source)) };
  const [address] = typedAddress(run, bytesOf(source));
  if (address) run.client.addStart(address.url);
  // The list must reach the disk to be read, even in a run that only checks.
  const { saving } = run.options;
  const options = { ...run.options, saving: { ...saving, checksOnly: false, discards: saving.checksOnly } };
  const held = address && (await retrieve(run, address, { options }));
  return { bytes: held ? read(held.file).subarray(held.offset) : Buffer.alloc(0), held };
}

export async function readList(run: WgetRun, list: UrlList): Promise<Address[]> {
  const { bytes, held } = await load(run, list);
  if (held?.isTemporary) tryTo('remove', held.file, (name) => fs.rmSync(name));
  const base =
    list.base === undefined ? held?.url : addressOf(bytesOf(withScheme(list.base)), undefined, undefined)?.url;
  const isWide = bytes.subarray(0, 4).includes(0);
  const text = isWide ? bytesOf(decodeTextFile(bytes)) : bytes.toString('latin1').replace(/\xef\xbb\xbf|\x1a\s*$/g, '');
  if (list.isHtml || held?.syntax === 'html') {
    const { links } = parseDocument(Buffer.from(text, 'latin1'), { url: base, charset: held?.charset }, run.options);
    return links.flatMap(({ reference: { kind, text: written }, address }) => {
      const isOther =
        kind === 'action' || kind === 'base' || (hasScheme(written) && !/^(https?|ftps?):/i.test(written));
      return isOther || written === '' ? [] : usable(run, written, address);
    });
  }
  const { remote, local } = run.options.encodings;
  const encoding =
    isWide || bytes.toString('utf8', 0, 3) === '\ufeff' ? 'utf-8' : held ? (remote ?? held.charset) : local;
  return text.split(/[\r\n]+/).flatMap((line) => {
    const written = line.replace(/^(?:[ \t]|\xc2\xa0)+|(?<![ \t])(?:[ \t]|\xc2\xa0)+$/g, '').replace(/^"(.*)"$/, '$1');
    return written === '' || written.startsWith('#') ? [] : typedAddress(run, written, base, encoding);
  });
}
