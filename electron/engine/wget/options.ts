// What a Wget run takes beside the option schema. It keeps no catalog: the files on disk are all that it knows.
import type { Options } from '../../../shared/options/schema';
import type { Login } from '../net/auth/credentials';
import type { Compatibility } from '../net/compatibility';
import type { FtpSettings } from './ftp/ftp-session';

export interface Naming {
  /** Whether a URL's folders become folders on disk. */
  hasFolders: boolean;
  hasHostFolder: boolean;
  hasSchemeFolder: boolean;
  cutFolders: number;
  defaultPage: string;
  system: 'unix' | 'windows';
  escapesControls: boolean;
  escapesNonAscii: boolean;
  letterCase: 'kept' | 'lower' | 'upper';
  /** Pages end in .html and style sheets in .css. */
  addsExtension: boolean;
  usesDisposition: boolean;
  /** A redirect's target names the file, and not the URL that was asked for. */
  followsRedirects: boolean;
}

export interface Saving {
  /** Everything goes into this one file, or with '-' to standard output. */
  singleFile: string | undefined;
  keepsExisting: boolean;
  resumes: boolean;
  /** Where each download starts. */
  startByte: number | undefined;
  /** With `modifiedOnly`: ask conditionally, where otherwise a HEAD comes first. */
  asksIfModified: boolean;
  usesServerTime: boolean;
  /** How many older versions are kept as .1, .2 and so on. */
  backups: number;
  unlinksFirst: boolean;
  savesHeaders: boolean;
  savesErrorPages: boolean;
  /** Each file is removed once it has been read for links. */
  discards: boolean;
  /** Ask whether each URL exists, and fetch only what may hold links. */
  checksOnly: boolean;
  keepsOriginals: boolean;
  /** In links, change the file's name and leave the rest. */
  convertsNameOnly: boolean;
}

export interface Selection {
  isRecursive: boolean;
  /** Infinity for no limit. */
  depth: number;
  takesParts: boolean;
  spansHosts: boolean;
  staysBelow: boolean;
  isRelativeOnly: boolean;
  isHttpsOnly: boolean;
  followsFtp: boolean;
  ignoresCase: boolean;
  /** Each pair: what is let in, if not everything, and what is kept out. Names are suffixes or wildcard patterns. */
  names: Filter;
  folders: Filter;
  domains: Filter;
  tags: Filter;
  acceptedUrls: RegExp | undefined;
  rejectedUrls: RegExp | undefined;
  /** The name that robots.txt knows this run by. */
  robotName: string;
}

export interface Filter {
  accept: string[];
  reject: string[];
}

export interface Asking {
  method: string | undefined;
  body: Buffer | { file: string } | undefined;
  /** For every server, with names in lower case. The schema's extra headers go to named servers alone. */
  headers: Record<string, string>;
  referrer: string | undefined;
  /** Infinity for no limit. It stands in for the schema's, which has an upper bound. */
  tries: number;
  longestRetryWaitMs: number;
  retriesRefused: boolean;
  retriesHostErrors: boolean;
  retriedStatuses: number[];
  hstsFile: string | undefined;
  savesSessionCookies: boolean;
}

export interface Encodings {
  /** Whether text outside ASCII is sent as UTF-8, whatever it was written in. */
  isInternational: boolean;
  local: string | undefined;
  /** Overrides what documents say of themselves. */
  remote: string | undefined;
}

export interface Ftp extends FtpSettings {
  login: Partial<Login>;
  anonymousPassword: string;
  hasWildcards: boolean;
  keepsListings: boolean;
  followsLinks: boolean;
  keepsPermissions: boolean;
}

export interface WgetOptions {
  common: Options;
  compatibility: Pick<Compatibility, 'ignoresLength' | 'proxies'>;
  naming: Naming;
  saving: Saving;
  selection: Selection;
  asking: Asking;
  encodings: Encodings;
  ftp: Ftp;
}
