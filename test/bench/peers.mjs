// Sitesip beside Wget2, Wget and HTTrack.
import fs from 'node:fs';
import { TOOLS, filesOf, measure, median } from './measure.mjs';
import { PORTS, makeLargeFile } from './nginx.mjs';

const GIB = 1024 ** 3;
const at = (port, path = '/index.html') => `http://127.0.0.1:${port}${path}`;

export const WORK = {
  python: { title: "Python's manual", url: at(PORTS.python) },
  postgresql: { title: "PostgreSQL's manual", url: at(PORTS.postgresql) },
  again: { title: "Python's manual again, unchanged", url: at(PORTS.python), isUpdate: true },
  slow: { title: "PostgreSQL's, 30 ms an answer", url: at(PORTS.slow), like: at(PORTS.postgresql) },
  http2: {
    title: 'The same over HTTP/2',
    url: `https://127.0.0.1:${PORTS.slowHttp2}/index.html`,
    like: at(PORTS.postgresql),
    without: ['Wget', 'HTTrack'],
  },
  file: { title: 'One file of 1 GiB', url: at(PORTS.files, '/large.bin'), isFile: true, without: ['HTTrack'] },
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

/** Wget and HTTrack take many times longer, so they run in the first `slowRounds` only. Returns a row of the table. */
export function compare(name, { scratch, certificate, tools, rounds, slowRounds }) {
  const work = { ...WORK[name], certificate: name === 'http2' && certificate };
  if (work.isFile) makeLargeFile(scratch, 'large.bin', GIB);
  const countMissing = checkerFor(work, scratch);
  const runs = Object.fromEntries(tools.filter((tool) => !work.without?.includes(tool)).map((tool) => [tool, []]));
  for (let round = 0; round < rounds; round++) {
    for (const tool of Object.keys(runs).filter(
      (each) => round < slowRounds || each === 'Sitesip' || each === 'Wget2',
    )) {
      // Fresh folders, removed only at the end: ext4 is slow to create files just after many were deleted.
      const out = `${scratch}/copies/${name}-${tool}-${work.isUpdate ? 0 : round}`;
      if (work.isUpdate && round === 0) measure(TOOLS[tool](work, out), scratch);
      runs[tool].push({ ...measure(TOOLS[tool](work, out), scratch), missing: countMissing(filesOf(out)) });
      if (work.isFile) fs.rmSync(out, { recursive: true });
    }
  }
  const cell = (tool) => {
    if (!runs[tool]) return '';
    const missing = Math.max(...runs[tool].map((run) => run.missing));
    if (missing > 0 && tool === 'Sitesip') process.exitCode = 1;
    return `${median(runs[tool], 'seconds').toFixed(2)} s, ${median(runs[tool], 'megabytes').toFixed(0)} MB${missing ? `, ${missing} files MISSING` : ''}`;
  };
  const ratio = runs.Wget2 ? (median(runs.Sitesip, 'seconds') / median(runs.Wget2, 'seconds')).toFixed(2) : '';
  return [work.title, ...tools.map(cell), ratio];
}
