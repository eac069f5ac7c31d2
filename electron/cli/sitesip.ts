#!/usr/bin/env node
// The installed command. It stays this small so that all else is loaded through the code cache.
import { subscribe } from 'node:diagnostics_channel';
import { loadBundle } from './load-bundle';

// V8 would spend a third of a second and 35 MB on optimising undici's parser, and the process can't exit meanwhile.
// It also spends a second on optimising code that a short run is done with before it gains from that.
// The flags are set just before that parser loads, because V8 refuses cached bytecode once its flags have changed.
subscribe('undici:client:beforeConnect', () => {
  process.getBuiltinModule('node:v8').setFlagsFromString('--wasm-tiering-budget=2000000000 --interrupt-budget=600000');
});

void loadBundle(__dirname)
  .runCommand(process.argv.slice(2))
  // A host name look-up can't be cancelled, and would keep the process alive.
  .then((exitCode) => process.exit(exitCode));
