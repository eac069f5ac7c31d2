// What a query's parameters say by their names, whatever software is behind them.
import { percentDecode } from '../../base/url-facts';

const names = (list: string) => new RegExp(`^(${list.trim().replace(/\s+/g, '|')})(=|$)`, 'i');

const PAGING = names(String.raw`[\w-]*page[\w-]*(?<!per[_-]?page|size) p pg pag seite pagina strona start offset from
  skip limitstart after before cursor until updated-max`);
/** These choose what a page is about, or its language, though a few pages may come out alike. */
const SUBJECT = names(String.raw`[\w-]*id title name slug article post item product topic t thread doc file path dir
  cat category tag lang language locale hl version`);
/** These only arrange what the page shows without them, or say how the reader came. */
const ARRANGES = new RegExp(
  String.raw`^(
    (sort|sort[_-]?(by|order|dir|field)|order[_-]?(by|way)|product_list_\w+)=.* | order=\D.* | (dir|direction)=(asc|desc)
    | (view|mode|display|layout|format|output)=(list|grid|table|print\w*) | print(able)?=\w* | per[_-]?page=\d+
    | (replyto(com)?|reply_to|showComment|like_comment|share|highlight|hilit)=.*
    | (filter[_.[-][^=]*|filters?\[[^=]*|query_type_\w+|m(in|ax)_price|price_(min|max|from|to)|rating_filter)=.*
  )$`.replace(/\s+/g, ''),
  'i',
);
const LEADS_BACK = names(
  'next return return_?(to|url|path) redirect redirect_?(to|url|uri) back_?url destination continue',
);

export const pairsOf = ({ search }: URL): string[] => (search ? search.slice(1).split('&') : []);
export const nameOf = (pair: string): string => pair.replace(/=.*/s, '');
export const isPaging = (pair: string): boolean => PAGING.test(pair);
export const choosesContent = (pair: string): boolean => isPaging(pair) || SUBJECT.test(pair);
export const onlyArranges = (pair: string): boolean => ARRANGES.test(percentDecode(pair));
/** It names the page that the reader is to be sent back to. */
export const leadsBack = (pair: string): boolean => LEADS_BACK.test(pair) && /=.*(\/|%2F)/i.test(pair);

/** A link that only carries the page's own address along, as one to a sign-in form does. */
export const isWayBack = (link: string): boolean => link.includes('?') && pairsOf(new URL(link)).some(leadsBack);

export function withoutPairs(url: URL, isDropped: (pair: string) => boolean): string {
  const kept = pairsOf(url).filter((pair) => !isDropped(pair));
  return url.origin + url.pathname + (kept.length > 0 ? `?${kept.join('&')}` : '');
}

/** What `variant` has beyond `base`, or undefined if it is no variant of it. */
export function addedPairs(variant: URL, base: URL): string[] | undefined {
  const [all, own] = [pairsOf(variant).map(percentDecode), pairsOf(base).map(percentDecode)];
  const isVariant = variant.pathname === base.pathname && own.every((pair) => all.includes(pair));
  return isVariant ? all.filter((pair) => !own.includes(pair)) : undefined;
}
