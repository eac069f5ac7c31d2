// V8's defaults suit a long-lived page. A copy is mostly over before they pay.

const FLAGS = [
  // Optimising undici's parser takes a third of a second and 35 MB, and the process can't exit meanwhile.
  '--no-wasm-dynamic-tiering --no-wasm-tier-up',
  // Optimised code is then ready much sooner, and is hardly slower.
  '--no-turbo-inlining',
];
/** That of Node 24. V8 complains on standard error of a flag that it has dropped, so later ones are left alone. */
const LAST_TRIED_VERSION = 13;

export function tuneV8(): void {
  if (parseInt(process.versions.v8) > LAST_TRIED_VERSION) return;
  process.getBuiltinModule('node:v8').setFlagsFromString(FLAGS.join(' '));
}
