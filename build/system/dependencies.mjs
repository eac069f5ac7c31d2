import fs from 'node:fs';
import { inProject, npm, readJson, say } from '../project.mjs';

/** @typedef {Record<string, { version?: string, optional?: boolean }>} Packages */

const INSTALLED = inProject('node_modules', '.package-lock.json');

function matchesLockFile() {
  /** @type {Packages} */
  const wanted = readJson(inProject('package-lock.json')).packages;
  /** @type {Packages} */
  const installed = readJson(INSTALLED).packages;
  return Object.entries(wanted).every(
    ([place, { version, optional }]) => place === '' || optional || installed[place]?.version === version,
  );
}

/** Installs the npm packages, unless those of the lock file are there already. */
export function ensureDependencies() {
  const isFirst = !fs.existsSync(INSTALLED);
  if (!isFirst && matchesLockFile()) return;
  say('Installing the npm packages…');
  npm([isFirst ? 'ci' : 'install', '--include=dev', '--no-audit', '--no-fund', '--loglevel=error']);
}
