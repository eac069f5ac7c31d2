// Settings that cannot go together: some end the run, and others give way with a warning.
import fs from 'node:fs';
import { fileFault, UserError } from '../../../shared/errors';
import { exitCodeOf, genericError } from './exit-codes';
import type { Settings } from './option-table';

function checkBody(s: Settings): void {
  const isGiven = (...values: (string | undefined)[]) => values.filter((value) => value !== undefined).length;
  const [posts, bodies] = [isGiven(s['post-data'], s['post-file']), isGiven(s['body-data'], s['body-file'])];
  if (posts > 1) throw genericError('--post-data and --post-file cannot both be given.');
  if (bodies > 1) throw genericError('--body-data and --body-file cannot both be given.');
  if (posts > 0 && s.method) throw genericError('With --method, give the data by --body-data or --body-file.');
  if (bodies > 0 && !s.method) throw genericError('--body-data and --body-file need a --method.');
  const file = s['post-file'] ?? s['body-file'];
  try {
    if (file !== undefined && !fs.statSync(file).isFile()) throw new Error('it is not a regular file');
  } catch (error) {
    throw new UserError(`Cannot send ${file ?? ''}: ${fileFault(error)}.`, exitCodeOf(['file']));
  }
}

function checkSingleFile(s: Settings, file: string, urlCount: number, warnings: string[]): void {
  const converts = s['convert-links'] || s['convert-file-only'];
  const walks = s.recursive || s['page-requisites'];
  if (converts && (walks || urlCount > 1)) throw genericError('-k goes with -O only for one URL, without -r or -p.');
  const found = file === '-' ? undefined : fs.statSync(file, { throwIfNoEntry: false });
  if ((converts || s.recursive) && (file === '-' || found?.isFile() === false))
    throw genericError('With -k or -r, -O must name a regular file.');
  if (found && !s.clobber) throw genericError(`${file} is there already, and -nc keeps it.`);
  if (walks) warnings.push('With -O, everything that -r or -p fetches goes into that one file.');
  if (s.timestamping) warnings.push('-N has no effect with -O.');
  s.timestamping = false;
}

/** Changes `s` where one setting gives way, and returns the warnings. */
export function settleConflicts(s: Settings, urlCount: number): string[] {
  const warnings: string[] = [];
  if (s.verbose && s.quiet) throw genericError('-v and -q cannot both be given.');
  if (s['warc-file'] && (!s.clobber || s.timestamping || s.continue || s['start-pos'] !== undefined)) {
    warnings.push('-nc, -N, -c and --start-pos have no effect with --warc-file.');
    Object.assign(s, { clobber: true, timestamping: false, continue: false, 'start-pos': undefined });
  }
  if (!s.clobber && (s['convert-links'] || s['convert-file-only'])) {
    warnings.push('-nc has no effect with -k.');
    s.clobber = true;
  }
  if (s.timestamping && !s.clobber) throw genericError('-N and -nc cannot both be given.');
  if (s['inet4-only'] && s['inet6-only']) throw genericError('-4 and -6 cannot both be given.');
  if (s['ask-password'] && s.password !== undefined)
    throw genericError('--password and --ask-password cannot both be given.');
  if (s['start-pos'] !== undefined && s.continue) {
    warnings.push('-c has no effect with --start-pos.');
    s.continue = false;
  }
  if (urlCount === 0 && s['input-file'] === undefined) throw genericError('A URL is missing; see sitesip wget --help.');
  if (s['output-document'] !== undefined) checkSingleFile(s, s['output-document'], urlCount, warnings);
  checkBody(s);
  return warnings;
}
