// The stand-in runtime lacks Electron's default app. Like that one, this runs the script named on the command line,
// so one cached runtime serves every checkout.
import { pathToFileURL } from 'node:url';

const script = process.argv.slice(1).find((arg) => !arg.startsWith('-'));
if (!script) {
  console.error('Name the script to run.');
  process.exit(1);
}
Object.defineProperty(process, 'defaultApp', { value: true });
await import(pathToFileURL(script).href);
