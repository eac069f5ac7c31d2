/** The sort key of a CDXJ index, as ReplayWeb.page makes it to find an address: `org,example)/path?a=1`. */
export function urlKeyOf(address: string): string {
  const url = new URL(address.replace(/^(https?:\/\/)www\d*\./, '$1').toLowerCase());
  const query = url.search.slice(1).split('&').sort().join('&');
  const host = url.hostname.split('.').reverse().join(',') + (url.port && `:${url.port}`);
  return `${host})${url.pathname}${url.search && `?${query}`}`;
}
