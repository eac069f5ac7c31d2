// What the `sitesip` command of the Linux and Windows packages runs, with Electron acting as plain Node.
import { linkToConsole } from './console-link';
import { launch } from './launcher';

linkToConsole();
// As in the command's own entry: a host name look-up can't be cancelled, and would keep the process alive.
process.exit(await launch(process.argv.slice(2), () => Promise.resolve({ executable: process.execPath })));
