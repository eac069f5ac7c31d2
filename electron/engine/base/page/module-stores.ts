import { hook } from './hook';

/** MediaWiki asks only for the modules that the browser has not kept, in one address that no copy could foresee. */
export function forgetModuleStores(): void {
  hook(Storage.prototype, 'getItem', (_, args, original) =>
    String(args[0]).startsWith('MediaWikiModuleStore') ? null : original(args),
  );
}
