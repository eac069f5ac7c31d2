// Runs whole processes, and takes their time and peak memory.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

export const SITESIP = [process.execPath, path.resolve('dist/cli/sitesip.js')];

export const PACKAGED = path.resolve(`dist/linux${process.arch === 'x64' ? '' : `-${process.arch}`}-unpacked/sitesip`);

export const sitesipFlags = ({ url, certificate, flags }, out) => [
  `-T${out}`,
  ...['--no-run-scripts', '-Ls', '-I+', '--assets=same-server'],
  ...(url.startsWith('https:') ? [`--ca-certificate=${certificate}`] : []),
  ...(flags?.Sitesip ?? []),
];

const wgetFlags = ({ url, isFile, certificate }) => [
  '-q',
  ...(isFile ? [] : ['-m', '-k', '-p', '-E']),
  ...(url.startsWith('https:') ? [`--ca-certificate=${certificate}`] : []),
];

/** Each copies with links converted and compression on, on 6 connections where it can. No peer is allowed to span hosts. */
export const TOOLS = {
  Sitesip: (work, out) => [...SITESIP, '--quiet', ...sitesipFlags(work, out), work.url],
  Wget2: (work, out) => [
    ...['wget2', ...wgetFlags(work), '--compression=gzip,br', '-P', out],
    ...[work.url, ...(work.flags?.Wget2 ?? ['--max-threads=6'])],
  ],
  'Bare Node': ({ url, bareRequests, certificate }, out) => [
    ...[process.execPath, path.join(import.meta.dirname, 'bare-node.mjs')],
    ...[out, url, String(bareRequests), certificate],
  ],
  Wget: (work, out) => ['wget', ...wgetFlags(work), '--compression=auto', '-P', out, work.url],
  HTTrack: ({ url }, out) => [
    'httrack',
    url,
    '-O',
    out,
    '-q',
    '-B',
    '-c6',
    '-%c0',
    '-A0',
    '--disable-security-limits',
    '-*',
    '+127.0.0.1*',
  ],
};

export const environment = (scratch) => ({ PATH: process.env.PATH, HOME: scratch, SITESIP_HOME: `${scratch}/home` });

export function measure(command, scratch) {
  // Otherwise one run would pay for writing out the files of the run before.
  execFileSync('sync');
  const startedAt = performance.now();
  const { status } = spawnSync('/usr/bin/time', ['-f', '%M %U %S', '-o', `${scratch}/memory`, ...command], {
    env: environment(scratch),
    stdio: 'ignore',
  });
  const seconds = (performance.now() - startedAt) / 1000;
  const [kibibytes, user, system] = fs
    .readFileSync(`${scratch}/memory`, 'utf8')
    .trim()
    .split('\n')
    .at(-1)
    .split(' ')
    .map(Number);
  return { status, seconds, cpuSeconds: user + system, megabytes: (kibibytes * 1024) / 1e6 };
}

export const median = (runs, key) => runs.map((run) => run[key]).sort((a, b) => a - b)[runs.length >> 1];

/** The files of a copy with their sizes, by their paths below the host's folder. */
export function filesOf(out) {
  const listing = execFileSync(
    'find',
    [out, '-type', 'f', '-not', '-path', '*/.sitesip/*', '-not', '-path', '*/hts-*', '-printf', '%P\t%s\n'],
    { encoding: 'utf8', maxBuffer: 1e9 },
  );
  return new Map(
    listing
      .split('\n')
      .filter(Boolean)
      .map((line) => line.replace(/^(127\.0\.0\.1|10\.9\.1\.)[^/]*\//, '').split('\t'))
      .map(([name, size]) => [name, Number(size)]),
  );
}
