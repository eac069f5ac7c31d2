import { plural } from './text';

/** What can be made from a copy alone. */
export const EXPORT_FORMATS = ['zip', 'epub', 'html', 'markdown', 'wacz', 'files', 'templates'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** What the window offers. */
export const EXPORT_KINDS = [
  'zip',
  'epub',
  'html',
  'markdown',
  'markdown-file',
  'wacz',
  'files',
  'default-template',
  'templates',
  'warc',
] as const;
export type ExportKind = (typeof EXPORT_KINDS)[number];

/** The formats and kinds that can hold a section or a page. The others take whole sites. */
export function takesPart(kind: ExportKind): boolean {
  return /^(epub|html|markdown|wacz)/.test(kind);
}

export interface ExportProgress {
  /** Most exports read all pages once before they write any. */
  step: 'reading' | 'writing';
  done: number;
  total: number;
}

export interface ExportResult {
  /** What to open or hand on. */
  target: string;
  written: number;
  unchanged: number;
  removed: number;
  /** How many pages it holds. A ZIP archive and an export through templates count only files. */
  pages?: number;
  warnings: string[];
  /** Set if any files were in use by another program, and so could not be read, replaced or removed. */
  failed?: string[];
}

export function exportSentence({ written, unchanged, removed, pages }: ExportResult): string {
  const others = [unchanged > 0 && `${unchanged} unchanged`, removed > 0 && `${removed} removed`].filter(Boolean);
  const files = [`${plural(written, 'file')} written`, ...others].join(', ');
  return pages === undefined ? `${files}.` : `${plural(pages, 'page')}: ${files}.`;
}

export function progressText({ step, done, total }: ExportProgress): string {
  return `${step === 'reading' ? 'Reading' : 'Writing'} ${done.toLocaleString('en')} of ${total.toLocaleString('en')}`;
}
