import type { Kind } from './kinds';

export const TABS = ['Links', 'Options', 'Limits', 'Paths', 'Servers', 'Access', 'Server list', 'Logging'] as const;
export type Tab = (typeof TABS)[number];

export interface OptionDetails {
  /** The long flag, without dashes. A toggle also has its `--no-` form. */
  flag?: string;
  /** Its place in the Setup dialog and in the help text. */
  tab: Tab;
  label: string;
  help: string;
  /** Follows `help` on the command line alone. */
  flagNote?: string;
  /** What the window says, and has confirmed, before it turns this on. */
  warning?: string;
  /** Holds passwords or tokens: kept out of the setup file, the catalog and the log. */
  secret?: true;
  /** Never taken from an earlier run: `sitesip update` uses the current setup for it. */
  local?: true;
}

export interface Option<T> extends OptionDetails {
  kind: Kind<T>;
  fallback: T;
}

export const option = <T>(kind: Kind<T>, fallback: NoInfer<T>, details: OptionDetails): Option<T> => ({
  kind,
  fallback,
  ...details,
});
