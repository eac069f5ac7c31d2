// V8's defaults suit a long-lived page. A command's copy is mostly over before they pay.
import { subscribe } from 'node:diagnostics_channel';

const FLAGS = [
  // Optimising undici's parser takes a third of a second and 35 MB, and the process can't exit meanwhile.
  '--no-wasm-dynamic-tiering --no-wasm-tier-up',
  // Optimised code is then ready much sooner, and is hardly slower.
  '--no-turbo-inlining',
];
/** That of Chromium 156. V8 complains on standard error of a flag that it has dropped, so later ones are left alone. */
const LAST_TRIED_VERSION = 15;

/** The flags are set as late as can be, just before undici's parser loads: V8 refuses cached bytecode once they have changed. */
export function tuneV8(): void {
  if (parseInt(process.versions.v8) > LAST_TRIED_VERSION) return;
  subscribe('undici:client:beforeConnect', () =>
    process.getBuiltinModule('node:v8').setFlagsFromString(FLAGS.join(' ')),
  );
}
