import { expect, test } from 'vitest';
import { readAddress, routeUrl } from '../../../electron/engine/base/route-addresses';

test.each([
  ['#/green', '#/green', '#/green'],
  ['#/green?id=steep', '#/green', '#steep'],
  ['#/green#steep', '#/green', '#steep'],
  ['#/tea?id=7', '#/tea?id=7', '#/tea?id=7'],
  ['#!green?page=2', '#!green?page=2', '#!green?page=2'],
])('%s is the page %s, at %s', (written, route, place) => {
  const { hash, href } = new URL(routeUrl(`http://tea.test/?a=1${written}`));
  expect([readAddress(href.replace(/#.*/, '')).shown, hash]).toEqual([`http://tea.test/?a=1${route}`, place]);
});

test("a site's own parameter of that name is left to it", () => {
  expect(readAddress('http://tea.test/?_route_=shop').source).toBe('http://tea.test/?_route_=shop');
});
