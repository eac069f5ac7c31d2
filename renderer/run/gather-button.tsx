import { FolderOutput } from 'lucide-react';
import { useState } from 'react';
import type { SiteFacts } from '../../shared/library';
import { ExportDialog } from '../library/export-dialog';

/** The last step for a site that was copied for its files. */
export function GatherButton({ site }: { site: SiteFacts }) {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button type="button" className="primary" onClick={() => setOpen(true)}>
        <FolderOutput />
        Gather the files…
      </button>
      {isOpen && <ExportDialog site={site} onClose={() => setOpen(false)} />}
    </>
  );
}
