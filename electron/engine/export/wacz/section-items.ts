// What some pages need in order to be replayed: their parts, their downloads, and the addresses that lead to them.
import { readAddress } from '../../base/route-addresses';
import { aliasesOf, codeOfKind, needsOf, pageKindOf } from '../../mirror/catalog/export-rows';
import { isDocument, type Job } from '../source/selection';

export async function itemsFor({ copy, selection, pace }: Job): Promise<number[]> {
  const { db, items, copies } = copy;
  const found = new Set(selection.pages);
  const kinds = new Set<string>();
  const endOf = (id: number) => copy.get(items.chain(items.get(id)).findLast(({ saved }) => saved)?.id ?? id);
  for (const id of found) {
    const { url, leadsTo, twinOf } = items.get(id);
    const kind = pageKindOf(db, id);
    const linked = (copies.linksOf(id)?.targets ?? []).filter((target) => {
      const end = target.role === 'page' && !found.has(target.id) ? endOf(target.id) : undefined;
      return target.role === 'page' ? end && !isDocument(end) : target.role !== 'sitemap';
    });
    const others = [
      ...linked.map((target) => target.id),
      ...needsOf(db, id).flatMap(({ target, role }) => (role === 'page' ? [] : target)),
      ...(kind === undefined || kinds.has(kind) ? [] : codeOfKind(db, kind)),
      ...aliasesOf(db, id),
      ...[leadsTo, twinOf, items.find(readAddress(url).source)?.id].filter((each) => typeof each === 'number'),
    ];
    if (kind !== undefined) kinds.add(kind);
    for (const other of others) found.add(other);
    items.trim();
    await pace.check();
  }
  return [...found];
}
