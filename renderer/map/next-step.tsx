// Says what the ticks will bring about, and offers the step that does it.
import { Play, RefreshCw, Scissors } from 'lucide-react';
import { useState } from 'react';
import type { LibrarySite } from '../../shared/library';
import type { RuledView } from '../../shared/site-map';
import { formatBytes } from '../../shared/text';
import { ActionButton } from '../app/action-button';
import { request } from '../app/bridge';
import { counted, formatCount } from '../app/figures';
import { useMainState } from '../app/main-state';
import { attempt } from '../app/view-state';
import { refOf, updateSite } from '../library/site-actions';
import { WarningDialog } from '../widgets/warning-dialog';
import { EstimateText } from './estimate-text';
import { useMap } from './map-state';

const filesIn = ({ unticked: { files, bytes } }: RuledView) => `${counted(files, 'file')} (${formatBytes(bytes)})`;

export function PreviewStep({ view: { estimate } }: { view: RuledView }) {
  const isSettled = useMap((state) => state.pending.length === 0);
  return (
    <div className="banner map-banner">
      {estimate && <EstimateText estimate={estimate} />}
      <fieldset disabled={!isSettled}>
        <ActionButton action="start" label="Copy what is ticked" icon={Play} className="primary" />
      </fieldset>
    </div>
  );
}

export function RunStep({ view }: { view: RuledView }) {
  return (
    <div className="banner map-banner">
      <p className="grow">
        A tick takes effect at once, and holds for later updates.
        {view.unticked.files > 0 && ` What was saved before you unticked it stays until you trim it: ${filesIn(view)}.`}
      </p>
    </div>
  );
}

export function SiteStep({ site, view }: { site: LibrarySite; view: RuledView }) {
  const [asked, setAsked] = useState<RuledView>();
  const isSettled = useMap((state) => state.pending.length === 0);
  const isStored = useMap((state) => state.draft === undefined);
  const isIdle = useMainState((state) => state.queue.current === null);
  const { lacking, failed, unticked } = view;
  const trim = ({ patterns }: RuledView) => attempt(() => request('map:trim', { site: refOf(site), patterns }));
  return (
    <div className="banner map-banner">
      <div className="grow" role="status">
        {lacking > 0 && (
          <p>Ticked, and not in the copy yet: {counted(lacking, 'item')}. An update fetches what is ticked.</p>
        )}
        {unticked.files > 0 && (
          <p>Unticked, and still in the copy: {filesIn(view)}. Updates pass them over; Trim deletes them.</p>
        )}
        {lacking + unticked.files === 0 && (
          <p>The copy has all that is ticked{failed > 0 && `, but for ${formatCount(failed)} that failed`}.</p>
        )}
      </div>
      {unticked.files > 0 && (
        <button type="button" disabled={!isSettled || !isStored || !isIdle} onClick={() => setAsked(view)}>
          <Scissors />
          Trim…
        </button>
      )}
      {lacking > 0 && (
        <button type="button" className="primary" disabled={!isSettled} onClick={() => updateSite(site)}>
          <RefreshCw />
          Update now
        </button>
      )}
      {asked && (
        <WarningDialog
          label="Trim the copy"
          warning={`This deletes ${filesIn(asked)} of unticked sections, and links to them will lead to the site online. A file that you have changed, or that another site uses, stays. What is ticked and missing is then fetched. The deleted files are kept among the earlier versions for as long as those have room.`}
          onConfirm={() => trim(asked)}
          onClose={() => setAsked(undefined)}
        />
      )}
    </div>
  );
}
