// Loads the bundled command with the bytecode that the build cached, which saves parsing and compiling it on every call.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import vm from 'node:vm';
import type * as Command from './run-command';

type Wrapper = (module: { exports: unknown }, require: NodeJS.Require, filename: string) => void;

/**
 * V8 accepts a cache from any Node with the same V8 release, and then crashes. So a cache is named after the very build
 * that made it, and any other starts more slowly.
 */
function cacheName(): string {
  const { version, platform, arch, execPath } = process;
  return `command-${version}-${platform}-${arch}-${fs.statSync(execPath, { throwIfNoEntry: false })?.size ?? 0}.cache`;
}

export function loadBundle(folder: string): typeof Command & { saveCache(): void } {
  const [filename, cacheFile] = [path.join(folder, 'command.js'), path.join(folder, cacheName())];
  const cachedData = fs.existsSync(cacheFile) ? fs.readFileSync(cacheFile) : undefined;
  const script = new vm.Script(fs.readFileSync(filename, 'latin1'), { filename, cachedData });
  const module = { exports: {} };
  (script.runInThisContext() as Wrapper)(module, createRequire(filename), filename);
  return {
    ...(module.exports as typeof Command),
    saveCache: () => fs.writeFileSync(cacheFile, script.createCachedData()),
  };
}
