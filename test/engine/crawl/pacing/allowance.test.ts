// Against modelled servers, so that no clock is involved.
import { expect, test } from 'vitest';
import { Server } from '../../../../electron/engine/crawl/pacing/server';
import { DEFAULTS } from '../../../../shared/options/schema';

/** Fills the server's room again and again. `waitMs` takes a request's place in its round. Returns each round's size. */
function press(server, rounds, waitMs, speaksHttp2 = true) {
  return Array.from({ length: rounds }, () => {
    if (speaksHttp2) server.useStreams();
    for (server.active = 0; server.hasRoom;) server.active++;
    for (let place = 0; place < server.active; place++) {
      server.noteWait(waitMs(place), 'page');
      server.noteAnswer();
    }
    return server.active;
  });
}
const newServer = (options = {}) => new Server('', { ...DEFAULTS, ...options });
const withWorkers = (count) => (place) => 100 * Math.ceil((place + 1) / count);
const quick = () => 30;

test('a quick server earns more requests, and loses them as soon as it slows', () => {
  const server = newServer();
  const rising = press(server, 12, quick);
  expect([rising[0], rising.at(-1)]).toEqual([24, 100]);
  expect(press(server, 3, () => 120)).toEqual([100, 24, 24]);
});

test.each([
  ['has few workers', withWorkers(8)],
  ['is always slow', () => 2000],
])('a server that %s gets no more than at first', (_, waitMs) => {
  expect(new Set(press(newServer(), 30, waitMs))).toEqual(new Set([24]));
});

test('a server is not pressed far beyond its workers', () => {
  expect(Math.max(...press(newServer(), 50, withWorkers(40)))).toBeLessThanOrEqual(54);
});

test.each([
  ['an overload', (server) => server.slowDown()],
  ['a refusal', (server) => server.noteRefusal(1, 1)],
])('after %s it never earns more again', (_, trouble) => {
  const server = newServer();
  press(server, 12, quick);
  trouble(server);
  expect(Math.max(...press(server, 50, quick))).toBe(24);
});

test.each([
  [{ connections: 2 }, 2],
  [{ connections: 8 }, 32],
  [{ waitSeconds: 0.01 }, 24],
  [{ rateBytesPerSecond: 1000 }, 24],
  [{ quotaBytes: 1000 }, 24],
])('%j holds it to %i', (options, most) => {
  expect(Math.max(...press(newServer(options), 20, quick))).toBe(most);
});

test('so does a Crawl-delay', () => {
  expect(Math.max(...press(Object.assign(newServer(), { crawlDelayMs: 10 }), 20, quick))).toBe(24);
});

test('HTTP/1.1 keeps to its connections, gets fewer when answers stall, and wins them back', () => {
  const server = newServer();
  expect(Math.max(...press(server, 10, quick, false))).toBe(6);
  const stalled = press(server, 20, () => 3000, false);
  expect([stalled[1] < 6, stalled.at(-1)]).toEqual([true, 6]);
});
