import { plural } from './text';

export const EXPORT_KINDS = ['zip', 'default-template', 'templates', 'warc'] as const;
export type ExportKind = (typeof EXPORT_KINDS)[number];

export interface ExportResult {
  /** What to open or hand on. */
  target: string;
  written: number;
  unchanged: number;
  removed: number;
  warnings: string[];
  /** Set if any files were in use by another program, and so could not be read, replaced or removed. */
  failed?: string[];
}

export function exportSentence({ written, unchanged, removed }: ExportResult): string {
  const others = [unchanged > 0 && `${unchanged} unchanged`, removed > 0 && `${removed} removed`].filter(Boolean);
  return `${[`${plural(written, 'file')} written`, ...others].join(', ')}.`;
}
