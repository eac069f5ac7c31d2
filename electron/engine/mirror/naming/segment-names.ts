import { percentDecode } from '../../base/url-facts';
import { beforeExtension, lastName, shortHash } from './file-names';

const PLAIN_QUERY = /^(\?[\w=&,;.~+-]{0,60})?$/;

/**
 * The name for a playlist's part whose query is long or odd, as a signature is. The usual name would be cut or have
 * escapes in it, and then fit no template and mislead the players that take a playlist's entries for file names.
 */
export const segmentName = (url: URL): string | undefined =>
  PLAIN_QUERY.test(percentDecode(url.search))
    ? undefined
    : beforeExtension(lastName(url) || 'index', `@${shortHash(url.search)}`);
