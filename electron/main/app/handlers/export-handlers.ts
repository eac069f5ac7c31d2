// Exports a site of the library. The window says only what kind: every path comes from one of the system's dialogs.
import path from 'node:path';
import { app, dialog, shell } from 'electron';
import type { ExportFormat, ExportKind, ExportProgress, ExportResult } from '../../../../shared/export-result';
import type { Payload } from '../../../../shared/ipc';
import { siteName } from '../../../../shared/library';
import { updateOf } from '../../runs/queued-copies';
import type { Handlers } from '../../window/ipc';
import type { Services } from '../services';

type ExportHandlers = Pick<Handlers, Extract<keyof Handlers, `export:${string}`>>;

const FORMATS: Record<Exclude<ExportKind, 'warc'>, ExportFormat> = {
  zip: 'zip',
  epub: 'epub',
  html: 'html',
  markdown: 'markdown',
  'markdown-file': 'markdown',
  wacz: 'wacz',
  files: 'files',
  'default-template': 'templates',
  templates: 'templates',
};
/** Of the kinds that are one file. */
const EXTENSIONS: Partial<Record<ExportKind, string>> = {
  zip: 'zip',
  epub: 'epub',
  'markdown-file': 'md',
  wacz: 'wacz',
  warc: 'warc.gz',
};

export function createExportHandlers({ window, library, threads, copier }: Services): ExportHandlers {
  let exporting = new AbortController();
  let progress: ExportProgress | null = null;
  let lastTarget: string | undefined;

  async function chooseFolder(title: string): Promise<string | undefined> {
    return (await dialog.showOpenDialog(window, { title, properties: ['openDirectory', 'createDirectory'] }))
      .filePaths[0];
  }

  async function chooseFile(address: string, extension: string): Promise<string | undefined> {
    const name = address.replace(/\.html?$|\/$/, '').replace(/[^\p{L}\p{N}_.-]+/gu, '-');
    const defaultPath = path.join(app.getPath('home'), `${name.slice(0, 80)}.${extension}`);
    const { filePath } = await dialog.showSaveDialog(window, { title: 'Export to', defaultPath });
    // These two would be folders under any other name.
    const needed = { md: /\.(md|markdown)$/i, html: /\.html?$/i }[extension];
    return filePath && needed?.test(filePath) === false ? `${filePath}.${extension}` : filePath;
  }

  async function exportSite({
    site: ref,
    kind,
    ...part
  }: Payload<'export:start'>): Promise<ExportResult | 'queued' | null> {
    const site = library.site(ref);
    const { signal } = (exporting = new AbortController());
    progress = null;
    const templates = kind === 'templates' ? await chooseFolder('Choose the folder of templates') : undefined;
    if (kind === 'templates' && !templates) return null;
    const extension = kind === 'html' && part.page !== undefined ? kind : EXTENSIONS[kind];
    const name =
      (part.page ?? part.section)?.replace(/^\w+:\/\/([^/]*@)?|[?#].*/g, '') ?? siteName(site.starts.slice(0, 1));
    const to = await (extension ? chooseFile(name, extension) : chooseFolder('Choose the folder to export to'));
    if (!to) return null;
    if (kind === 'warc') {
      copier.addWith(updateOf(site), { warcFile: to });
      return 'queued';
    }
    const request = { ...part, folder: site.folder, siteId: site.id, format: FORMATS[kind], to, templates };
    return threads.run('export', request, signal, (news) => {
      if (!signal.aborted) progress = JSON.parse(news) as ExportProgress;
    });
  }

  return {
    async 'export:start'(request) {
      const result = await exportSite(request);
      if (result && result !== 'queued') lastTarget = result.target;
      return result;
    },
    'export:progress': () => progress,
    'export:stop': () => exporting.abort(),
    'export:show'() {
      if (lastTarget) shell.showItemInFolder(lastTarget);
    },
  };
}
