/** What went wrong, in the broad sense that an exit code tells. */
export type Fault = 'address' | 'file' | 'network' | 'certificate' | 'login' | 'protocol' | 'server';

export type Rejection =
  | 'seen'
  | 'not-https'
  | 'not-http'
  | 'absolute'
  | 'domain'
  | 'parent'
  | 'folder'
  | 'pattern'
  | 'name'
  | 'other-host'
  | 'robots';

/** Text that came from a server is as it came: a reader must make it printable. */
export type WgetEvent =
  | { type: 'request'; url: string; attempt: number }
  | { type: 'answer'; status: string; head: string }
  | { type: 'ftp-line'; line: string }
  | { type: 'redirect'; to: string }
  | { type: 'saving'; file: string; size: number | undefined; from: number; mediaType: string | undefined }
  | { type: 'progress'; bytes: number }
  | { type: 'saved'; url: string; file: string; bytes: number; size: number | undefined; attempt: number }
  | { type: 'kept'; file: string; why: 'exists' | 'current' | 'unmodified' | 'complete' }
  | { type: 'present'; url: string; status: string }
  | { type: 'retry'; url: string; message: string }
  /** `counts` is false for what the run asked for on its own account, such as robots.txt. */
  | { type: 'failed'; url: string; fault: Fault; message: string; status?: number; counts: boolean }
  | { type: 'rejected'; url: URL; parent: URL; why: Rejection }
  | { type: 'removed'; file: string }
  | { type: 'converted'; file: string; links: number }
  | { type: 'quota'; hasCutList: boolean }
  | { type: 'warning'; message: string }
  | { type: 'debug'; message: string };
