// Sitesip beside Wget2, Wget and HTTrack.
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { holdTo } from './limits.mjs';
import { TOOLS, measure, median } from './measure.mjs';
import { WORK } from './works.mjs';

/**
 * `runners` maps each tool to a function of the work and a folder, which copies and gives the figures.
 * Wget and HTTrack take many times longer, so they run in the first `slowRounds` only.
 */
export async function takeTurns(name, runners, settings) {
  const { scratch, certificate, rounds, slowRounds } = settings;
  const work = { ...WORK[name], certificate };
  const site = await work.setUp(settings);
  const tools = Object.keys(runners);
  // Fresh folders, removed only at the end: ext4 is slow to create files just after many were deleted.
  const outOf = (tool, round) => `${scratch}/copies/${name}-${tool}-${work.isUpdate ? 0 : round}`;
  // An application's first visitor fills its caches.
  for (const tool of work.isUpdate || work.isApplication ? tools : []) await runners[tool](work, outOf(tool, 'first'));
  const runs = Object.fromEntries(tools.map((tool) => [tool, []]));
  for (let round = 0; round < (work.isLong ? slowRounds : rounds); round++) {
    // A file's date is cut to the second, and must be later than the last run's.
    if (site.change) await sleep(1000).then(site.change);
    const due = tools.filter((tool) => round < slowRounds || !work.peers?.includes(tool));
    // In a fixed order, the system's periodic work, such as handing freed memory to its host, falls on the same tool.
    for (const tool of round % 2 === 0 ? due : due.toReversed()) {
      const out = outOf(tool, round);
      const run = await runners[tool](work, out);
      if (!/Wget|HTTrack/.test(tool) && run.status !== 0)
        throw new Error(`${work.title}: ${tool} exited with ${run.status}.`);
      runs[tool].push({ ...run, missing: site.countMissing(out) });
      if (work.isFile) fs.rmSync(out, { recursive: true });
    }
  }
  await site.stop?.();
  return { runs, leastSeconds: site.leastSeconds };
}

export const mostMissing = (runs) => Math.max(...runs.map((run) => run.missing));

function cellOf(runs) {
  if (!runs) return '';
  const missing = mostMissing(runs) > 0 ? `, ${mostMissing(runs)} files MISSING` : '';
  const [seconds, cpuSeconds] = ['seconds', 'cpuSeconds'].map((key) => median(runs, key).toFixed(2));
  return `${seconds} s (CPU ${cpuSeconds}), ${median(runs, 'megabytes').toFixed(0)} MB${missing}`;
}

/** Resolves to a row of the table. */
export async function compare(name, settings) {
  const { title, peers = [], bareRequests, mostRatio, mostOfLine } = WORK[name];
  const runners = settings.tools
    .filter((tool) => ['Sitesip', 'Wget2', ...peers, bareRequests && 'Bare Node'].includes(tool))
    .map((tool) => [tool, (work, out) => measure(TOOLS[tool](work, out), settings.scratch)]);
  const { runs, leastSeconds } = await takeTurns(name, Object.fromEntries(runners), settings);
  const { Sitesip: own, Wget2: peer } = runs;
  const ratio = own && peer && median(own, 'seconds') / median(peer, 'seconds');
  if (own) holdTo(0, mostMissing(own), `${title}: the count of missing files`);
  if (own && mostOfLine) holdTo(mostOfLine, median(own, 'seconds') / leastSeconds, `${title}: the ratio to the line`);
  if (ratio && mostRatio) holdTo(mostRatio, ratio, `${title}: the ratio to Wget2`);
  const limit = `${mostRatio ?? ''}${mostOfLine ? `, and ${mostOfLine} × the line's ${leastSeconds.toFixed(2)} s` : ''}`;
  return [title, ...settings.tools.map((tool) => cellOf(runs[tool])), ratio?.toFixed(2) ?? '', limit];
}
