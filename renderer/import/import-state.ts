// The configuration that waits for the user's yes.
import { create } from 'zustand';
import { UserError } from '../../shared/errors';
import { isConfigurationName, type ImportPlan } from '../../shared/import-plan';
import { contentOf } from '../address/transferred';
import { request } from '../app/bridge';
import { closeDialog, showView, useViewState } from '../app/view-state';

export const useImport = create<{ plan: ImportPlan | null }>(() => ({ plan: null }));

function offer(plan: ImportPlan | null): void {
  useImport.setState({ plan });
  if (plan) useViewState.setState({ dialog: 'import' });
}

export async function chooseConfiguration(): Promise<void> {
  // An open dialog would hide the reason why a file is refused.
  closeDialog();
  offer(await request('import:choose-file'));
}

export const holdsConfiguration = ({ files }: DataTransfer): boolean =>
  [...files].some(({ name }) => isConfigurationName(name));

/** Must be called during the event: `data` is empty after it. */
export async function takeConfiguration({ files }: DataTransfer): Promise<void> {
  const [file, ...others] = files;
  if (!file || others.length > 0) throw new UserError('Drop one configuration at a time, and nothing with it.');
  offer(await request('import:read-file', await contentOf(file, 'a configuration')));
}

export async function startImport({ id }: ImportPlan): Promise<void> {
  showView('activity');
  useViewState.setState({ selectedTransferId: undefined, problemsSite: null });
  await request('import:start', id);
}
