// A 429 that names no time. The long waits are tried on the schedule alone, with a clock that only counts.
import { describe, expect, test } from 'vitest';
import { RateLimit } from '../../../../electron/engine/crawl/pacing/rate-limit';
import { newCopy, until } from '../../../support/copy';
import { html, linking, startSite } from '../../../support/site';

const PATIENCE = { spellMs: 600_000, totalMs: Infinity, mostSpacingMs: Infinity };

/** Fetches so many URLs, one at a time, from a server that says at each moment whether it serves. */
function simulate(count, serves, patience = PATIENCE) {
  const limit = new RateLimit();
  let [now, saved, refusals] = [0, 0, 0];
  while (saved < count) {
    const url = `/${saved}`;
    let waitMs = 0;
    if (serves(now, saved)) {
      limit.noteAnswer(url, now);
      saved++;
    } else {
      refusals++;
      if (limit.isSpent(url, now, patience)) break;
      waitMs = limit.noteRefusal(url, now, patience).againInMs;
    }
    now += Math.max(10, waitMs, limit.spacingMs);
  }
  return { saved, refusals, seconds: now / 1000, spacingMs: limit.spacingMs };
}

function perWindow(most, windowMs) {
  const counts = [];
  return (now) => (counts[Math.floor(now / windowMs)] = (counts[Math.floor(now / windowMs)] ?? 0) + 1) <= most;
}

describe('the schedule', () => {
  test.each([14, 60, 200, 590])('outlasts a limit of %i s with few requests, and then goes gently', (seconds) => {
    const result = simulate(45, (now, saved) => saved < 25 || now > seconds * 1000);
    expect(result.saved).toBe(45);
    expect(result.refusals).toBeLessThan(15);
    expect(result.seconds).toBeLessThan(seconds * 1.3 + 20);
    expect(result.spacingMs).toBeGreaterThan(300);
  });

  test.each([
    [1, 1],
    [10, 5],
    [60, 60],
    [20, 300],
  ])('finds the pace of %i requests in %i s', (most, seconds) => {
    const result = simulate(1000, perWindow(most, seconds * 1000));
    expect(result.saved).toBe(1000);
    expect(result.refusals).toBeLessThan(250);
    expect(result.seconds).toBeLessThan((1000 / most) * seconds * 1.5);
  });

  test('ends with its patience', () => {
    expect(simulate(1, () => false)).toMatchObject({ saved: 0, refusals: 14, seconds: expect.closeTo(600, 0) });
    const brief = { spellMs: 15_000, totalMs: 45_000, mostSpacingMs: 250 };
    expect(simulate(1000, perWindow(10, 10_000), brief).seconds).toBeLessThan(70);
  });

  test('does not slow to a crawl for a server that refuses every third request', () => {
    let asked = 0;
    expect(simulate(300, () => ++asked % 3 > 0).spacingMs).toBeLessThanOrEqual(1250);
  });

  test('pauses once for requests that were under way together, and not for a URL that alone is refused', () => {
    const limit = new RateLimit();
    expect(['/a', '/b'].map((url, now) => limit.noteRefusal(url, now, PATIENCE).pauseMs)).toEqual([1000, 0]);
    limit.noteAnswer('/b', 1100);
    expect(limit.noteRefusal('/a', 1200, PATIENCE)).toEqual({ pauseMs: 0, againInMs: 2000 });
    expect([60_000, 62_000].map((now) => limit.isInDoubt('/a', now, PATIENCE))).toEqual([false, true]);
  });
});

describe('a run', () => {
  const QUICK = { runScripts: false, tries: 1, rateLimitWaitSeconds: 0.15 };
  const LIMITED = { status: 429 };
  const logOf = ({ events }) => events.flatMap(({ type, message }) => (type === 'log' ? message : [])).join('\n');
  function limitedOnce(page) {
    let asked = 0;
    return () => (asked++ === 0 ? LIMITED : page);
  }

  test('waits for the start URL, robots.txt and a page without using a try, and says why', async () => {
    const site = await startSite({
      '/': limitedOnce(linking('/a')),
      '/robots.txt': limitedOnce('User-agent: *'),
      '/a': limitedOnce(html('a')),
    });
    const summary = await newCopy().run(site.url(), QUICK);
    expect(summary).toMatchObject({ exitCode: 0, counts: { new: 2, failed: 0 } });
    expect(logOf(summary)).toContain(`${site.host} answers 429 Too Many Requests; waiting`);
  });

  test('ends when the limit is never lifted, and the next goes on', async () => {
    const site = await startSite({ '/': () => ((site.pages = { '*': LIMITED }), linking('/a', '/b')) });
    const copy = newCopy();
    expect(await copy.run(site.url(), QUICK)).toMatchObject({
      ...{ ending: 'blocked', exitCode: 10, queued: 2 },
      message: expect.stringMatching(/still answers 429 .* --rate-limit-wait/),
    });
    site.pages = { '*': html('x') };
    expect(await copy.run(site.url(), QUICK)).toMatchObject({ exitCode: 0, counts: { new: 3 } });
  });

  test('gives up one URL that is always refused', async () => {
    const site = await startSite({ '/': linking('/a', '/shut'), '/a': html('a'), '/shut': LIMITED });
    expect(await newCopy().run(site.url(), QUICK)).toMatchObject({
      ...{ ending: 'finished', counts: { new: 2, failed: 1 } },
      notes: [expect.stringContaining('/shut keeps answering 429')],
    });
  });

  test("does not fail for another server's limit", async () => {
    const pictures = await startSite({ '*': LIMITED });
    const site = await startSite({ '/': html(`<img src="${pictures.url('/a.png')}">`) });
    expect(await newCopy().run(site.url(), QUICK)).toMatchObject({ exitCode: 0, counts: { new: 1, failed: 1 } });
  });

  test('stops waiting at a Stop and at the time limit', async () => {
    const site = await startSite({ '/': LIMITED });
    const crawl = newCopy().start(site.url(), { runScripts: false });
    await until(() => logOf(crawl).includes('waiting'));
    crawl.stop();
    expect(await crawl.done).toMatchObject({ ending: 'stopped', queued: 1 });
    expect(await newCopy().run(site.url(), { runScripts: false, maxTimeSeconds: 0.2 })).toMatchObject({
      ending: 'limit',
    });
    expect(site.take()).toEqual(['/', '/']);
  });
});
