// Names and connections are made up in memory here: no socket is opened.
import http from 'node:http';
import { duplexPair } from 'node:stream';
import { expect, test } from 'vitest';
import { readProblems } from '../../../../electron/engine/inspect/problems';
import { newCopy } from '../../../support/copy';
import { html } from '../../../support/site';

const PUBLIC = '93.184.216.34';

function fakeNetwork(addressesOf, body) {
  const dialled = [];
  const server = http.createServer((request, response) => {
    const [, target] = request.url.split('/to/');
    response.writeHead(target ? 302 : 200, {
      'content-type': 'text/html',
      connection: 'close',
      ...(target && { location: `http://${target}/` }),
    });
    response.end(request.url === '/' && request.headers.host === 'site.test' ? body : html('x'));
  });
  const network = {
    resolve: async (host) => addressesOf(host).map((address) => ({ address, family: address.includes(':') ? 6 : 4 })),
    connect({ host }) {
      const [near, far] = duplexPair();
      process.nextTick(() => {
        dialled.push(host);
        server.emit('connection', far);
        near.emit('connect');
      });
      return near;
    },
  };
  return { network, dialled };
}

const PRIVATE_HOSTS = [
  '127.0.0.1',
  '2130706433',
  '0.0.0.0',
  '10.1.2.3',
  '169.254.1.1',
  '100.64.0.1',
  '[::1]',
  '[::ffff:192.168.0.1]',
  '[fd00::1]',
  '[64:ff9b::a00:1]',
  'inner.test',
];
const LURES = html(
  [...PRIVATE_HOSTS, 'mixed.test', 'site.test/to/192.168.9.9'].map((host) => `<img src="http://${host}">`).join(''),
);
const addresses = (own) => (host) =>
  ({ 'site.test': [own], 'inner.test': ['172.16.0.1'], 'mixed.test': ['10.0.0.1', PUBLIC] })[host];

test('a public site cannot lead to a private address by link, redirect or name', async () => {
  const { network, dialled } = fakeNetwork(addresses(PUBLIC), LURES);
  const summary = await newCopy().run('http://site.test/', {}, { network });
  expect(summary).toMatchObject({ exitCode: 0, counts: { new: 2 }, leftOut: { 'private-address': 11 } });
  expect(new Set(dialled)).toEqual(new Set([PUBLIC]));
});

test('a public name that turns private in mid-run is refused', async () => {
  let lookUps = 0;
  const { network, dialled } = fakeNetwork(() => [lookUps++ === 0 ? PUBLIC : '127.0.0.1'], html('<img src="/i">'));
  expect((await newCopy().run('http://site.test/', {}, { network })).leftOut).toEqual({ 'private-address': 1 });
  expect(dialled).toEqual([PUBLIC]);
});

test.each([
  ['the user allows it', PUBLIC, { allowPrivate: true }],
  ['the site is private itself', '192.168.0.2', {}],
])('private addresses are reached when %s', async (_, own, options) => {
  const { network, dialled } = fakeNetwork(addresses(own), LURES);
  expect((await newCopy().run('http://site.test/', options, { network })).leftOut).toEqual({});
  expect(dialled).toContain('172.16.0.1');
});

test('the remedy that Problems offers for a private address reaches it', async () => {
  const { network, dialled } = fakeNetwork(addresses(PUBLIC), html('<img src="http://inner.test">'));
  const copy = newCopy();
  await copy.run('http://site.test/', {}, { network });
  const [{ remedy }] = (await readProblems({ folder: copy.folder, id: 1 })).groups;
  await copy.run('http://site.test/', remedy.changes, { network });
  expect(dialled).toContain('172.16.0.1');
});
