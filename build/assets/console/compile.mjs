// node build/assets/console/compile.mjs [output]: compiles launcher.c. The result is committed, so that a release needs no
// compiler, and `npm run test:real` holds it to its source.
import path from 'node:path';
import { run } from '../../project.mjs';
import { COMPILER_PACKAGES, ensureDebianPackages } from '../../system/debian-packages.mjs';

const output = path.resolve(process.argv[2] ?? path.join(import.meta.dirname, 'sitesip.exe'));
ensureDebianPackages(COMPILER_PACKAGES);
run('x86_64-w64-mingw32-gcc', [
  ...['-Os', '-Wall', '-Wextra', '-Werror', '-s', '-mconsole', '-ffreestanding', '-nostdlib'],
  '-Wl,--entry=start,--no-insert-timestamp',
  ...['-o', output, path.join(import.meta.dirname, 'launcher.c'), '-lkernel32', '-luser32'],
]);
