#!/usr/bin/env node
// The installed command. It stays this small so that all else is loaded through the code cache.
import { loadBundle } from './load-bundle';
import { tuneV8 } from './tune-v8';

tuneV8();
void loadBundle(__dirname)
  .runCommand(process.argv.slice(2))
  // A host name look-up can't be cancelled, and would keep the process alive.
  .then((exitCode) => process.exit(exitCode));
