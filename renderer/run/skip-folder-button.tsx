import { FolderX } from 'lucide-react';
import { ACTIONS } from '../../shared/actions';
import { request } from '../app/bridge';
import { attempt } from '../app/view-state';

export function SkipFolderButton({ url }: { url: string }) {
  const { label } = ACTIONS.skipFolder;
  return (
    <button
      type="button"
      className="icon"
      aria-label={`${label}: ${url}`}
      title={`${label}: leave out all of ${new URL('.', url).href}`}
      onClick={() => attempt(() => request('run:skip-folder', url))}
    >
      <FolderX />
    </button>
  );
}
