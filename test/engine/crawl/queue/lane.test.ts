import http2 from 'node:http2';
import { expect, test, vi } from 'vitest';
import { newCopy } from '../../../support/copy';
import { makeCertificate } from '../../../support/programs';
import { html, linking, listen, startSite } from '../../../support/site';

const upTo = (count) => [...Array(count).keys()];

async function orderOf(options) {
  const pages = Object.fromEntries(upTo(40).map((n) => [`/${n}.html`, html(`Page ${n} <img src="${n}.png">`)]));
  const site = await startSite({ '/': linking(...Object.keys(pages)), ...pages, '*': 'picture' });
  expect((await newCopy().run(site.url(), options)).counts.new).toBe(81);
  return site.requests.map(({ path }) => path);
}

test('pictures do not wait for all the pages that were found before them', async () => {
  const order = await orderOf({});
  expect(order.findIndex((path) => path.endsWith('.png'))).toBeLessThan(order.indexOf('/30.html'));
});

test('on one connection, all comes in the order in which it was found', async () => {
  const order = await orderOf({ connections: 1 });
  expect(order.slice(2)).toEqual(['html', 'png'].flatMap((type) => upTo(40).map((n) => `/${n}.${type}`)));
});

/** Answers for pictures wait in `held`. */
async function startHost(certificate, page = () => '') {
  const held = [];
  const server = http2.createSecureServer(certificate, ({ url }, response) => {
    if (url.endsWith('.png')) held.push(() => response.writeHead(200, { 'content-type': 'image/png' }).end(url));
    else response.writeHead(url === '/' ? 200 : 404, { 'content-type': 'text/html' }).end(page());
  });
  const origin = `https://127.0.0.1:${(await listen(server)).port}`;
  return { held, origin, pictures: (count) => upTo(count).map((n) => `<img src="${origin}/${n}.png">`) };
}

test('a server that is ahead keeps to 6 parts at a time, and the one that is behind gets its 24', async () => {
  const certificate = makeCertificate();
  const behind = await startHost(certificate);
  const ahead = await startHost(certificate, () => html([...behind.pictures(80), ...ahead.pictures(40)].join('')));
  const copying = newCopy().run(`${ahead.origin}/`, { caCertificate: certificate.certFile });
  const until = (count, { held }) => vi.waitFor(() => expect(held).toHaveLength(count), { timeout: 30_000 });
  await Promise.all([until(6, ahead), until(6, behind)]);
  behind.held.shift()();
  await until(24, behind);
  for (let left = 40; left > 0; left--) {
    await until(Math.min(6, left), ahead);
    ahead.held.shift()();
  }
  const answering = setInterval(() => behind.held.splice(0).forEach((answer) => answer()), 5);
  expect((await copying.finally(() => clearInterval(answering))).counts.new).toBe(121);
});
