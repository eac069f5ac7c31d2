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
async function startHost(certificate, bytes, page = () => '') {
  const held = [];
  const server = http2.createSecureServer(certificate, ({ url }, response) => {
    const picture = () => response.writeHead(200, { 'content-type': 'image/png' }).end(url.padEnd(bytes));
    if (url.endsWith('.png')) held.push(picture);
    else response.writeHead(url === '/' ? 200 : 404, { 'content-type': 'text/html' }).end(page());
  });
  const origin = `https://127.0.0.1:${(await listen(server)).port}`;
  return { held, origin, pictures: (count) => upTo(count).map((n) => `<img src="${origin}/${n}.png">`) };
}

const until = (count, { held }) => vi.waitFor(() => expect(held).toHaveLength(count), { timeout: 30_000 });

/** Resolves once the host with more pictures has all its 24 requests. */
async function startRace(bytes) {
  const certificate = makeCertificate();
  const behind = await startHost(certificate, bytes);
  const page = () => html([...behind.pictures(80), ...ahead.pictures(60)].join(''));
  const ahead = await startHost(certificate, bytes, page);
  const copying = newCopy().run(`${ahead.origin}/`, { caCertificate: certificate.certFile });
  await Promise.all([until(3, ahead), until(6, behind)]);
  behind.held.shift()();
  await until(24, behind);
  const answerAll = () => [ahead, behind].forEach(({ held }) => held.splice(0).forEach((answer) => answer()));
  async function finish() {
    const answering = setInterval(answerAll, 5);
    expect((await copying.finally(() => clearInterval(answering))).counts.new).toBe(141);
  }
  return { ahead, finish };
}

test('a server that is ahead keeps to 3 large parts at a time, and the one that is behind gets its 24', async () => {
  const { ahead, finish } = await startRace(100_000);
  for (let left = 60; left > 40; left--) {
    await until(3, ahead);
    ahead.held.shift()();
  }
  await finish();
});

test('small parts take little of the line, so a server that is ahead is soon not held to a few', async () => {
  const { ahead, finish } = await startRace(1000);
  for (let answered = 0; answered < 24; answered++) {
    await vi.waitFor(() => expect(ahead.held).not.toEqual([]), { timeout: 30_000 });
    ahead.held.shift()();
  }
  await vi.waitFor(() => expect(ahead.held.length).toBeGreaterThanOrEqual(24), { timeout: 30_000 });
  await finish();
});
