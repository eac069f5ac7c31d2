import type { Items, Item } from '../mirror/catalog/items';
import { withoutNoise } from '../rules/traps';

/** The item that a user means by a URL, which may carry tracking parameters or the other scheme. */
export function findItem(items: Items, url: string): Item | undefined {
  const otherScheme = url.replace(/^https?/, (scheme) => (scheme === 'http' ? 'https' : 'http'));
  return items.find(url) ?? items.find(withoutNoise(url)) ?? items.find(otherScheme);
}
