import { plural } from './text';

export interface ExportResult {
  /** What to open or hand on. */
  target: string;
  written: number;
  unchanged: number;
  removed: number;
  warnings: string[];
}

export function exportSentence({ written, unchanged, removed }: ExportResult): string {
  const others = [unchanged > 0 && `${unchanged} unchanged`, removed > 0 && `${removed} removed`].filter(Boolean);
  return `${[`${plural(written, 'file')} written`, ...others].join(', ')}.`;
}
