// Exports a site of the library. The window says only what kind: every path comes from one of the system's dialogs.
import path from 'node:path';
import { app, dialog, shell } from 'electron';
import type { ExportResult } from '../../../../shared/export-result';
import type { Payload } from '../../../../shared/ipc';
import { siteName } from '../../../../shared/library';
import { updateOf } from '../../runs/queued-copies';
import type { Handlers } from '../../window/ipc';
import type { Services } from '../services';

type ExportHandlers = Pick<Handlers, Extract<keyof Handlers, `export:${string}`>>;

export function createExportHandlers({ window, library, threads, copier }: Services): ExportHandlers {
  let exporting = new AbortController();
  let lastTarget: string | undefined;

  async function chooseFolder(title: string): Promise<string | undefined> {
    return (await dialog.showOpenDialog(window, { title, properties: ['openDirectory', 'createDirectory'] }))
      .filePaths[0];
  }

  async function exportSite({ site: ref, kind }: Payload<'export:start'>): Promise<ExportResult | 'queued' | null> {
    const site = library.site(ref);
    const request = { folder: site.folder, siteId: site.id };
    const { signal } = (exporting = new AbortController());
    if (kind === 'zip' || kind === 'warc') {
      const name = `${siteName(site.starts.slice(0, 1))
        .replace(/[^\w.-]+/g, '-')
        .slice(0, 80)}.${kind === 'zip' ? kind : 'warc.gz'}`;
      const defaultPath = path.join(app.getPath('home'), name);
      const { filePath: file } = await dialog.showSaveDialog(window, { title: 'Export to', defaultPath });
      if (!file) return null;
      if (kind === 'zip') return threads.run('zip', { ...request, file }, signal);
      copier.addWith(updateOf(site), { warcFile: file });
      return 'queued';
    }
    const templates = kind === 'templates' ? await chooseFolder('Choose the folder of templates') : undefined;
    const to = (kind === 'default-template' || templates) && (await chooseFolder('Choose the folder to export to'));
    return to ? threads.run('republish', { ...request, to, templates }, signal) : null;
  }

  return {
    async 'export:start'(request) {
      const result = await exportSite(request);
      if (result && result !== 'queued') lastTarget = result.target;
      return result;
    },
    'export:stop': () => exporting.abort(),
    'export:show'() {
      if (lastTarget) shell.showItemInFolder(lastTarget);
    },
  };
}
