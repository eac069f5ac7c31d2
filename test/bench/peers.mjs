// Sitesip beside Wget2, Wget and HTTrack.
import fs from 'node:fs';
import { holdTo } from './limits.mjs';
import { TOOLS, filesOf, measure, median } from './measure.mjs';
import { PORTS, makeLargeFile } from './nginx.mjs';

const GIB = 1024 ** 3;
const at = (port, path = '/index.html') => `http://127.0.0.1:${port}${path}`;

export const WORK = {
  python: { title: "Python's manual", url: at(PORTS.python), mostRatio: 2 },
  postgresql: { title: "PostgreSQL's manual", url: at(PORTS.postgresql), mostRatio: 2 },
  again: { title: "Python's manual again, unchanged", url: at(PORTS.python), isUpdate: true, mostRatio: 1.5 },
  slow: { title: "PostgreSQL's, 30 ms an answer", url: at(PORTS.slow), like: at(PORTS.postgresql), mostRatio: 1.05 },
  http2: {
    title: 'The same over HTTP/2',
    url: `https://127.0.0.1:${PORTS.slowHttp2}/index.html`,
    like: at(PORTS.postgresql),
    without: ['Wget', 'HTTrack'],
    // Six connections that carry one request at a time can't take under 5.9 s.
    mostSeconds: 4,
  },
  file: {
    title: 'One file of 1 GiB',
    url: at(PORTS.files, '/large.bin'),
    isFile: true,
    without: ['HTTrack'],
    mostRatio: 1.5,
  },
};

/** A copy is complete if it has every page and picture that Wget finds, and each picture or file is whole. */
function checkerFor(work, scratch) {
  if (work.isFile) return (files) => (files.get('large.bin') === GIB ? 0 : 1);
  const reference = `${scratch}/reference`;
  measure(TOOLS.Wget({ url: work.like ?? work.url }, reference), scratch);
  const wanted = [...filesOf(reference)].filter(([name]) => /\.(html|png)$/.test(name));
  fs.rmSync(reference, { recursive: true });
  return (files) =>
    wanted.filter(([name, size]) => !files.get(name) || (name.endsWith('.png') && files.get(name) !== size)).length;
}

/** Wget and HTTrack take many times longer, so they run in the first `slowRounds` only. */
function takeTurns(name, work, { scratch, tools, rounds, slowRounds }) {
  const countMissing = checkerFor(work, scratch);
  const runs = Object.fromEntries(tools.filter((tool) => !work.without?.includes(tool)).map((tool) => [tool, []]));
  for (let round = 0; round < rounds; round++) {
    const due = Object.keys(runs).filter((tool) => round < slowRounds || tool === 'Sitesip' || tool === 'Wget2');
    // In a fixed order, the system's periodic work, such as handing freed memory to its host, falls on the same tool.
    for (const tool of round % 2 === 0 ? due : due.toReversed()) {
      // Fresh folders, removed only at the end: ext4 is slow to create files just after many were deleted.
      const out = `${scratch}/copies/${name}-${tool}-${work.isUpdate ? 0 : round}`;
      if (work.isUpdate && round === 0) measure(TOOLS[tool](work, out), scratch);
      const run = measure(TOOLS[tool](work, out), scratch);
      if (tool === 'Sitesip' && run.status !== 0) throw new Error(`${work.title}: Sitesip exited with ${run.status}.`);
      runs[tool].push({ ...run, missing: countMissing(filesOf(out)) });
      if (work.isFile) fs.rmSync(out, { recursive: true });
    }
  }
  return runs;
}

const mostMissing = (runs) => Math.max(...runs.map((run) => run.missing));

function cellOf(runs) {
  if (!runs) return '';
  const missing = mostMissing(runs) > 0 ? `, ${mostMissing(runs)} files MISSING` : '';
  return `${median(runs, 'seconds').toFixed(2)} s, ${median(runs, 'megabytes').toFixed(0)} MB${missing}`;
}

/** Returns a row of the table. */
export function compare(name, settings) {
  const work = { ...WORK[name], certificate: name === 'http2' && settings.certificate };
  if (work.isFile) makeLargeFile(settings.scratch, 'large.bin', GIB);
  const runs = takeTurns(name, work, settings);
  const { Sitesip: own, Wget2: peer } = runs;
  const ratio = own && peer && median(own, 'seconds') / median(peer, 'seconds');
  if (own) holdTo(0, mostMissing(own), `${work.title}: the count of missing files`);
  if (own && work.mostSeconds) holdTo(work.mostSeconds, median(own, 'seconds'), `${work.title}: the time`);
  if (ratio && work.mostRatio) holdTo(work.mostRatio, ratio, `${work.title}: the ratio to Wget2`);
  const limit = work.mostRatio ?? `${work.mostSeconds} s`;
  return [work.title, ...settings.tools.map((tool) => cellOf(runs[tool])), ratio?.toFixed(2) ?? '', limit];
}
