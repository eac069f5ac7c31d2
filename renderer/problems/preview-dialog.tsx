import { ListTree, Play } from 'lucide-react';
import { useEffect, useState } from 'react';
import type { Preview } from '../../shared/library';
import { startRequest, useLinks } from '../address/address-state';
import { ScopeChoice } from '../address/scope-choice';
import { ActionButton } from '../app/action-button';
import { request } from '../app/bridge';
import { counted, formatCount } from '../app/figures';
import { useAnswer } from '../app/use-answer';
import { closeDialog, showMap } from '../app/view-state';
import { EstimateText } from '../map/estimate-text';
import { notePreview } from '../map/map-state';
import { CloseFooter, Dialog } from '../widgets/dialog';
import { Pending } from '../widgets/placeholder';
import { GroupList } from './group-list';

function verdictOf({ groups, queued, estimate }: Preview): string {
  const total = (tone: string) => groups.reduce((sum, group) => sum + (group.tone === tone ? group.count : 0), 0);
  const leftOut = formatCount(total('neutral'));
  return queued > 0 && estimate?.basis !== 'count'
    ? `Takes at least ${counted(total('good') + queued, 'item')} and leaves ${leftOut} so far; ${formatCount(queued)} were not looked at.`
    : `Takes ${counted(total('good') + queued, 'item')} and leaves ${leftOut}.`;
}

/** What the rules would take and leave, from the site's first pages. */
export function PreviewDialog() {
  const links = useLinks();
  const [wanted] = useState(startRequest);
  const { value, fault, isWaiting } = useAnswer('preview:start', { ...wanted, links });
  const preview = isWaiting ? undefined : value;
  useEffect(() => () => void request('preview:stop'), []);
  useEffect(() => {
    if (preview?.estimate) notePreview();
  }, [preview]);
  return (
    <Dialog title="Preview" className="listing" onClose={closeDialog}>
      <div className="pane-bar">
        <ScopeChoice />
        <p role="status" className="grow">
          {preview && verdictOf(preview)}
        </p>
      </div>
      {preview?.estimate && (
        <div className="banner map-banner">
          <EstimateText estimate={preview.estimate} />
          <button type="button" onClick={() => showMap('preview')}>
            <ListTree />
            Choose sections on the map
          </button>
        </div>
      )}
      {preview ? (
        <GroupList groups={preview.groups} />
      ) : (
        <Pending title="Looking at the first pages…" fault={isWaiting ? undefined : fault} />
      )}
      <CloseFooter onClose={closeDialog} note="A preview saves nothing.">
        <ActionButton action="start" icon={Play} className="primary" />
      </CloseFooter>
    </Dialog>
  );
}
