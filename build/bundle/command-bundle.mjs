// Builds the Node command: a small entry, one bundle, and the bytecode of that bundle after a rehearsal.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { inProject, say } from '../project.mjs';
import { bundledApart, escapeToAscii } from './lean-bundle.mjs';
import { FOR_NODE } from './node-bundle.mjs';

/** @param {string} outdir */
export async function buildCommand(outdir) {
  await build({ ...FOR_NODE, entryPoints: [inProject('electron/cli/sitesip.ts')], outdir, format: 'cjs' });
  await build({
    ...FOR_NODE,
    entryPoints: [inProject('electron/cli/run-command.ts')],
    outfile: path.join(outdir, 'command.js'),
    format: 'cjs',
    // A script that vm runs has no import().
    supported: { 'dynamic-import': false },
    minifyWhitespace: true,
    plugins: [...(FOR_NODE.plugins ?? []), bundledApart(outdir)],
    define: { 'import.meta.url': '__filename' },
    banner: { js: "(function (module, require, __filename) { 'use strict';" },
    footer: { js: '})' },
  });
  escapeToAscii(path.join(outdir, 'command.js'));
  // Node starts a CommonJS entry sooner than a module.
  fs.writeFileSync(path.join(outdir, 'package.json'), '{ "type": "commonjs" }\n');

  // V8 compiles a function when it is first called, so the cache is taken after a small copy has been made.
  const rehearsal = path.join(outdir, 'rehearsal.js');
  await build({
    ...FOR_NODE,
    entryPoints: [inProject('build/bundle/rehearsal.mjs')],
    outfile: rehearsal,
    format: 'cjs',
  });
  const { status } = spawnSync(process.execPath, [rehearsal], { stdio: 'ignore', timeout: 60_000 });
  fs.rmSync(rehearsal);
  if (status !== 0) say('No code cache could be made, so the command will start a little more slowly.');
}
