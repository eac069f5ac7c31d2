// What main does for the requests of "Import configuration…". The options stay here, so the page sees no password.
import { UserError } from '../../../../shared/errors';
import type { ImportPlan } from '../../../../shared/import-plan';
import type { Imported } from '../../runs/import-plan';
import { chooseConfiguration } from '../../window/file-dialogs';
import type { Handlers } from '../../window/ipc';
import type { Services } from '../services';

type ImportHandlers = Pick<Handlers, Extract<keyof Handlers, `import:${string}`>>;

export function createImportHandlers({ window, setup, copier }: Services): ImportHandlers {
  let offered: Imported | undefined;
  let lastId = 0;
  async function offer({ name, bytes }: { name: string; bytes: Uint8Array }): Promise<ImportPlan> {
    offered = (await import('../../runs/import-plan')).readImport(name, bytes, setup.current());
    return { ...offered.plan, id: ++lastId };
  }
  return {
    'import:read-file': offer,
    'import:choose-file': async () => {
      const file = await chooseConfiguration(window);
      return file ? offer(file) : null;
    },
    'import:start': (id) => {
      if (!offered || id !== lastId) throw new UserError('That configuration is no longer open; import it again.');
      copier.startImported(offered.plan.urls, offered.plan.folder, offered.changes);
      offered = undefined;
    },
  };
}
