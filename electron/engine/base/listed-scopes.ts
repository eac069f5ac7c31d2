// The scopes that the options list. They decide both what is fetched and where it is saved.
import type { Options } from '../../../shared/options/schema';
import { parseScopeRule, type ScopeRule } from '../../../shared/options/scope-rule';
import { percentDecode, serverOf } from './url-facts';

export interface ListedScope extends ScopeRule {
  /** How many folders deep its base lies on the server. */
  depth: number;
}

export class ListedScopes {
  /** Deepest first, so that a scope within another one wins. */
  readonly all: (ListedScope & { key: string })[];
  readonly #ignoresCase: boolean;

  constructor({ scopes, lowerCase }: Pick<Options, 'scopes' | 'lowerCase'>) {
    this.#ignoresCase = lowerCase;
    this.all = scopes
      .flatMap((rule) => parseScopeRule(rule) ?? [])
      .map((rule) => ({ ...rule, depth: rule.base.pathname.split('/').length - 2, key: this.#keyOf(rule.base) }))
      .sort((a, b) => b.depth - a.depth);
  }

  /** `/a` counts as being in `/a/`, to which it usually redirects. */
  find(url: URL): ListedScope | undefined {
    if (this.all.length === 0) return undefined;
    const key = `${this.#keyOf(url)}/`;
    return this.all.find((scope) => key.startsWith(scope.key));
  }

  #keyOf(url: URL): string {
    // An escaped slash is part of a name, and begins no folder.
    const key = serverOf(url) + percentDecode(url.pathname.replace(/%2f/gi, '%252F'));
    return this.#ignoresCase ? key.toLowerCase() : key;
  }
}
