#!/usr/bin/env node
import { runCommand } from './run-command';

const exitCode = await runCommand(process.argv.slice(2));
// A host name look-up can't be cancelled, and would keep the process alive.
process.exit(exitCode);
