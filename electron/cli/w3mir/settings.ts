// What w3mir's options and directives have said so far.
import { UserError, messageOf } from '../../../shared/errors';
import type { Options } from '../../../shared/options/schema';
import type { Expression, Substitution } from './rules';

/** `at` is a file and line, or an option, for messages. */
export interface Address {
  at: string;
  url: URL;
  folder?: string;
}

export interface Login {
  at: string;
  /** A host with any port, or `*`. */
  server: string;
  realm: string;
  user?: string;
  password?: string;
}

export class Settings {
  /** Those that translate one to one. */
  readonly options: Partial<Options> = {};
  /** The URL directive and the command line's URLs. */
  readonly starts: Address[] = [];
  readonly scopes: Address[] = [];
  readonly queued: Address[] = [];
  readonly rules: (Expression & { include: boolean })[] = [];
  readonly substitutions: Substitution[] = [];
  readonly logins: Login[] = [];
  readonly proxyOptions = new Set<string>();
  /** Where each mode was turned on. */
  readonly modes: Partial<Record<'recurse' | 'batch' | 'input' | 'list' | 'stdout' | 'forget' | 'quiet', string>> = {};
  hasUrlDirective = false;
  folder: string | undefined;
}

/** Puts the place before the message of any error that the user can mend. */
export function placed<T>(at: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw error instanceof UserError ? new UserError(`${at}: ${messageOf(error)}`, error.exitCode) : error;
  }
}
