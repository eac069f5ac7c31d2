#!/usr/bin/env node
// The installed command. It stays this small so that all else is loaded through the code cache.
import { subscribe } from 'node:diagnostics_channel';
import { loadBundle } from './load-bundle';

// V8's defaults suit a long-lived page. A copy is mostly over before they pay.
const FLAGS = [
  // Optimising undici's parser takes a third of a second and 35 MB, and the process can't exit meanwhile.
  '--no-wasm-dynamic-tiering --no-wasm-tier-up',
  // Optimised code is then ready much sooner, and is hardly slower.
  '--no-turbo-inlining',
];
/** That of Node 24. V8 complains on standard error of a flag that it has dropped, so later ones are left alone. */
const LAST_TRIED_VERSION = 13;

function tuneV8(): void {
  if (parseInt(process.versions.v8) > LAST_TRIED_VERSION) return;
  process.getBuiltinModule('node:v8').setFlagsFromString(FLAGS.join(' '));
}

// As late as can be, just before undici's parser loads: V8 refuses cached bytecode once its flags have changed.
subscribe('undici:client:beforeConnect', tuneV8);

void loadBundle(__dirname)
  .runCommand(process.argv.slice(2))
  // A host name look-up can't be cancelled, and would keep the process alive.
  .then((exitCode) => process.exit(exitCode));
