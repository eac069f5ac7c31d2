// What the Linux package's `sitesip` script runs, with Electron acting as plain Node.
import { launch } from './launcher';

// As in the command's own entry: a host name look-up can't be cancelled, and would keep the process alive.
process.exit(await launch(process.argv.slice(2), () => Promise.resolve({ executable: process.execPath })));
