// Knows playlists and their parts by their content. Servers are careless with their types, and players go by the name.
import type { Role } from '../../base/role';
import { typeOfExtension } from '../mime-table';

export const HLS = 'application/vnd.apple.mpegurl';
export const DASH = 'application/dash+xml';

const PLAYLIST = /^(\xef\xbb\xbf)?\s*#EXTM3U/;
const PROLOG = /^(\xef\xbb\xbf)?\s*(<\?[^>]*>\s*|<!--([^-]|-(?!->))*(-->\s*|$))*/;
const PACKET_BYTES = 188;
const KEY_BYTES = 16;

function playlistType(stated: string, extension: string, head: string): string | undefined {
  if (PLAYLIST.test(head)) return head.includes('#EXT-X-') || extension === 'm3u8' || stated === HLS ? HLS : undefined;
  const rest = head.replace(PROLOG, '');
  return /^<(\w+:)?MPD\s/.test(rest) || (head !== '' && rest === '' && extension === 'mpd') ? DASH : undefined;
}

function partType(stated: string, extension: string, head: string): string | undefined {
  if (/^(\xef\xbb\xbf)?WEBVTT/.test(head)) return 'text/vtt';
  if (/^(audio|video)\//.test(stated)) return undefined;
  if ([0, 1, 2].every((packet) => head[packet * PACKET_BYTES] === 'G')) return 'video/mp2t';
  if (/^\0[^]{3}(styp|moof|sidx|ftyp(iso|mp4|dash|cmf))/.test(head)) return 'video/mp4';
  if (!/^text\/(html|javascript)$/.test(stated) || /^(\xef\xbb\xbf)?\s*<[!?a-z][ -~]{4}/i.test(head)) return undefined;
  // What is encrypted has no signature, and nor has its key.
  if (/^(ts|m4s|aac|vtt)$/.test(extension)) return typeOfExtension(extension) ?? undefined;
  return head.length === KEY_BYTES ? 'application/octet-stream' : undefined;
}

/** Undefined if it is no part of a stream, or if the stated type will do. */
export function streamType(stated: string, role: Role, extension: string, head: string): string | undefined {
  const isSample = role === 'page' && (extension === 'txt' || extension === 'xml') && stated !== HLS && stated !== DASH;
  if (isSample) return undefined;
  return playlistType(stated, extension, head) ?? (role === 'object' ? partType(stated, extension, head) : undefined);
}
