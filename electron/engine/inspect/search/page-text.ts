// The words that a reader sees on a page.
import { TextDecoder } from '@exodus/bytes/encoding.js';
import { load } from 'cheerio/slim';
import { ElementType } from 'htmlparser2';
import { tidy } from '../../../../shared/text';
import { decodeDocument } from '../../links/encoding';
import { INLINE, UNREAD, isMenu } from '../reading-elements';

/** `charset` is the one that the server named. Menus are left out, or every page would match their words. */
export function pageText(bytes: Buffer, isXml: boolean, charset?: string): { title: string; text: string } {
  const { encoding } = decodeDocument(bytes, isXml ? 'xml' : 'html', charset).source;
  const $ = load(new TextDecoder(encoding).decode(bytes), { xml: { xmlMode: false, recognizeSelfClosing: isXml } });
  const nodes = $.root().contents().toArray();
  // With a stack of its own, since a page may nest deeper than the call stack.
  const pending: ((typeof nodes)[number] | ' ')[] = nodes.reverse();
  let title: string | undefined;
  let text = '';
  for (let node; (node = pending.pop());) {
    if (node === ' ') text += node;
    else if (node.type === ElementType.Text) text += node.data;
    else if ('attribs' in node) {
      if (node.name === 'title') title ??= $(node).text();
      if (UNREAD.has(node.name) || isMenu(node.name, node.attribs)) continue;
      const edge = INLINE.has(node.name) ? [] : [' ' as const];
      for (const next of [...edge, ...node.children.toReversed(), ...edge]) pending.push(next);
    }
  }
  return { title: tidy(title ?? ''), text: tidy(text) };
}
