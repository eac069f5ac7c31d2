#!/usr/bin/env node
// The installed command. It stays this small so that all else is loaded through the code cache.
import { subscribe } from 'node:diagnostics_channel';
import { loadBundle } from './load-bundle';
import { tuneV8 } from './v8-flags';

// As late as can be, just before undici's parser loads: V8 refuses cached bytecode once its flags have changed.
subscribe('undici:client:beforeConnect', tuneV8);

void loadBundle(__dirname)
  .runCommand(process.argv.slice(2))
  // A host name look-up can't be cancelled, and would keep the process alive.
  .then((exitCode) => process.exit(exitCode));
