// An element's attributes as they must be written: with its present state, and with nothing that would run.
import { routeUrl } from '../../base/route-addresses';
import { withoutFragment } from '../../base/url-facts';
import { FIRST_RULES, LOSSY } from './rules';
import { DEFINED } from './styles';

export type Attributes = Map<string, string>;

const URL_NAMES = ['href', 'xlink:href', 'src', 'action', 'formaction', 'data'];
const isScriptUrl = (url: string) => /^[\0- ]*javascript:/i.test(url.replace(/[\t\r\n]/g, ''));

function setFlag(attributes: Attributes, name: string, isOn: boolean): void {
  if (isOn) attributes.set(name, '');
  else attributes.delete(name);
}

function addInputState({ type, checked, value }: HTMLInputElement, attributes: Attributes): void {
  if (type === 'checkbox' || type === 'radio') setFlag(attributes, 'checked', checked);
  // As many dots as were shown, and never the password.
  else if (type === 'password') attributes.set('value', '*'.repeat(value.length));
  else if (type !== 'file' && (value !== '' || attributes.has('value'))) attributes.set('value', value);
}

/** A background shows where the reader's browser allows scripts, and `content` where it does not. */
function addPicture(canvas: HTMLCanvasElement, attributes: Attributes): void {
  let picture: string;
  try {
    picture = `url(${canvas.toDataURL()})`;
  } catch {
    // It holds an image from another origin, which no script may read.
    return;
  }
  const image = `--canvas:${picture};content:var(--canvas);`;
  const own = getComputedStyle(canvas);
  const below = `${own.backgroundImage} ${own.backgroundPosition} / ${own.backgroundSize} ${own.backgroundRepeat} ${own.backgroundColor}`;
  const layers = own.backgroundImage.includes('),') ? own.backgroundColor : below;
  attributes.set(
    'style',
    `${attributes.get('style') ?? ''};${image}background:var(--canvas) 0 0 / 100% 100% no-repeat content-box,${layers}`,
  );
}

/** See LOSSY. What the browser can no longer write out is given as it turned out. */
function completeStyle(element: HTMLElement, attributes: Attributes): void {
  const text = attributes.get('style') ?? '';
  if (!LOSSY.test(text)) return;
  const computed = getComputedStyle(element);
  attributes.set(
    'style',
    text.replace(/(?<=^|; )([a-z][a-z-]*): (?=;)/g, (lost, name: string) => lost + computed.getPropertyValue(name)),
  );
}

function addState(element: Element, attributes: Attributes, movedFrom: string | undefined): void {
  const hasMoved = movedFrom !== undefined;
  completeStyle(element as HTMLElement, attributes);
  // A script may have filled the slot, which markup can do only by name.
  if (element.assignedSlot?.name) attributes.set('slot', element.assignedSlot.name);
  switch (element.localName) {
    case 'input':
      addInputState(element as HTMLInputElement, attributes);
      break;
    case 'option':
      setFlag(attributes, 'selected', (element as HTMLOptionElement).selected);
      break;
    case 'canvas':
      addPicture(element as HTMLCanvasElement, attributes);
      break;
    case 'a':
    case 'area': {
      const { href, origin, hash, ownerDocument } = element as HTMLAnchorElement;
      if (origin === location.origin && routeUrl(href) !== href) attributes.set('href', routeUrl(href));
      else if (hasMoved && hash && href === withoutFragment(ownerDocument.URL) + hash)
        attributes.set('href', movedFrom + hash);
      break;
    }
    case 'img': {
      // It may have been loaded before a router changed the address that it is relative to.
      const { currentSrc, srcset } = element as HTMLImageElement;
      if (hasMoved && currentSrc && !srcset && element.parentElement?.localName !== 'picture')
        attributes.set('src', currentSrc);
      break;
    }
    case 'link':
    case 'style': {
      const { sheet } = element as HTMLLinkElement;
      if (hasMoved && sheet?.href) attributes.set('href', sheet.href);
      if (sheet?.disabled && !attributes.has('title')) attributes.set('media', 'not all');
    }
  }
}

/** `movedFrom` is the document's URL in the copy, if its links are relative to another. */
export function attributesOf(element: Element, movedFrom: string | undefined): Attributes {
  const attributes: Attributes = new Map();
  for (const name of Element.prototype.getAttributeNames.call(element)) {
    const value = Element.prototype.getAttribute.call(element, name) ?? '';
    const isHandler = /^on/i.test(name) && name.toLowerCase() in element;
    // With its handler, a link would lose the sign that it acts.
    if (isHandler && element.localName === 'a' && /onfirm|\.submit\s*\(/.test(value))
      attributes.set('data-confirm', '');
    if (isHandler || name === FIRST_RULES || /[\s"'<>/=]/.test(name)) continue;
    if (!URL_NAMES.includes(name) || !isScriptUrl(value)) attributes.set(name, value);
    else if (name === 'href') attributes.set(name, '#');
  }
  if (element.namespaceURI?.endsWith('xhtml')) addState(element, attributes, movedFrom);
  if (element.localName.includes('-') && element.matches(':defined')) attributes.set(DEFINED, '');
  return attributes;
}
