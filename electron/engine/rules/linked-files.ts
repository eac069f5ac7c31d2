// Links that lead to a document or a picture, and so to no further page.
import { NOTE } from '../base/link-notes';
import { percentDecode } from '../base/url-facts';

const DOCUMENTS = `pdf ps docx? dotx? od[tspg] rtf xls[xm]? csv pp[ts]x? pages numbers epub mobi azw3? fb2 djvu cb[rz] chm
  zip 7z rar tar gz tgz bz2 xz zst`;
const PICTURES = 'a?png avif bmp gif heic jpe?g jxl svg tiff? webp';

/** At the end of the path, or of a parameter's value, as in `get.php?file=a.pdf`. */
const endingIn = (list: string) => new RegExp(`[^/=]\\.(${list.replace(/\s+/g, '|')})($|[?&;])`, 'i');
const [DOCUMENT, PICTURE] = [endingIn(DOCUMENTS), endingIn(PICTURES)];

export function fileKindOf({ pathname, search }: URL, notes = 0): 'document' | 'picture' | undefined {
  const address = percentDecode(pathname + search);
  if (DOCUMENT.test(address)) return 'document';
  if (PICTURE.test(address)) return 'picture';
  return notes & NOTE.file ? 'document' : undefined;
}

const partsOf = ({ pathname, search }: URL) => (pathname + search).split(/[^a-z\d]+/i).filter((part) => part !== '');

/** For picture services whose addresses have no extension: the two differ in little more than a size. */
export function isOriginalOf(link: URL, thumbnail: URL): boolean {
  if (link.origin !== thumbnail.origin || fileKindOf(thumbnail)) return false;
  const [own, other] = [partsOf(link), partsOf(thumbnail)];
  const shared = own.filter((part) => other.includes(part)).length;
  return own[0] === other[0] && shared >= 2 && own.length - shared <= 2 && other.length - shared <= 6;
}
