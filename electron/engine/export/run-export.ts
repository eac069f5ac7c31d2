// The way in to every export. Each format's code and libraries load only when it is chosen.
import { EXIT, UserError, fileFault } from '../../../shared/errors';
import { takesPart, type ExportFormat, type ExportProgress, type ExportResult } from '../../../shared/export-result';
import { readCatalog } from '../mirror/catalog/catalog-file';
import type { ExportRequest } from './copy-files';
import { Pace } from './pace';
import { CopyReader } from './source/copy-reader';
import { selectPages, type Job, type Part } from './source/selection';

export interface Exporting extends ExportRequest, Part {
  format: ExportFormat;
  /** The file or folder to write. */
  to: string;
  templates?: string;
  selector?: string;
}

const WRITERS = {
  epub: async (job: Job) => (await import('./epub/write-epub')).writeEpub(job),
  files: async (job: Job) => (await import('./linked-files')).writeLinkedFiles(job),
  html: async (job: Job) => (await import('./single-file/write-html')).writeHtml(job),
  markdown: async (job: Job) => (await import('./markdown/write-markdown')).writeMarkdown(job),
  wacz: async (job: Job) => (await import('./wacz/write-wacz')).writeWacz(job),
};

function checkChoices({ format, section, page, templates, selector }: Exporting): void {
  const misuse = (message: string) => new UserError(message, EXIT.usage);
  if (section !== undefined && page !== undefined) throw misuse('Choose a section or a page, not both.');
  if ((section ?? page) !== undefined && !takesPart(format))
    throw misuse('A section or a page can be exported as EPUB, HTML, Markdown or WACZ; the others take whole sites.');
  if (templates !== undefined && format !== 'templates')
    throw misuse(`Templates play no part in the ${format} export.`);
  if (selector !== undefined && !['templates', 'markdown', 'epub'].includes(format))
    throw misuse(`A selector plays no part in the ${format} export, which keeps whole files.`);
}

export async function runExport(
  request: Exporting,
  signal: AbortSignal,
  onProgress?: (progress: ExportProgress) => void,
): Promise<ExportResult> {
  checkChoices(request);
  const { format, to, selector } = request;
  const pace = new Pace(signal, onProgress);
  if (format === 'zip') return (await import('./zip')).exportZip({ ...request, file: to }, pace);
  if (format === 'templates')
    return (await import('./templates/republish')).republish({ ...request, content: selector }, pace);
  return readCatalog(request.folder, async (db) => {
    const copy = new CopyReader(db, request);
    const selection = await selectPages(copy, request, pace);
    const result = await WRITERS[format]({ copy, selection, to, selector, pace }).catch((error: unknown) => {
      throw error instanceof Error && 'syscall' in error
        ? new UserError(`Cannot write ${to}: ${fileFault(error)}.`)
        : error;
    });
    const { warnings, failed } = copy.shortfall(result.failed);
    return { ...result, warnings: [...warnings, ...result.warnings], failed };
  }).then(({ failed, ...result }) => (failed ? { ...result, failed } : result));
}
