import { isUtf8 } from 'node:buffer';
import { parse } from 'content-disposition';
import { percentDecode } from '../../base/url-facts';

/** Reads Content-Disposition. The name is a bare one: any folders that the server put before it are dropped. */
export function dispositionOf(header: string | undefined): { isAttachment: boolean; name?: string } {
  if (!header) return { isAttachment: false };
  // Servers send raw or percent-encoded UTF-8 where the standard has Latin-1, and browsers accept both.
  const bytes = Buffer.from(header, 'latin1');
  const { type, parameters } = parse(
    (isUtf8(bytes) ? bytes.toString() : header).replace(/^(?=\s*filename)/i, 'inline; '),
  );
  const written = parameters.filename ?? '';
  const name = (/filename\*/i.test(header) ? written : percentDecode(written))
    .split(/[/\\]/)
    .at(-1)
    ?.replace(/^[\s.]+/, '')
    .trim();
  return { isAttachment: type === 'attachment', name: name || undefined };
}
