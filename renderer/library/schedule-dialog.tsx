import { useState } from 'react';
import { messageOf } from '../../shared/errors';
import { INTERVALS, siteName, type Interval, type LibrarySite } from '../../shared/library';
import { OPTIONS } from '../../shared/options/schema';
import { request } from '../app/bridge';
import { useMainState } from '../app/main-state';
import { Dialog } from '../widgets/dialog';
import { Fault } from '../widgets/fault';
import { refOf } from './site-actions';

export function ScheduleDialog({ site, onClose }: { site: LibrarySite; onClose: () => void }) {
  const stored = useMainState((state) => state.setup?.options.staysInTray ?? false);
  const [every, setEvery] = useState<Interval | null>(site.schedule?.every ?? null);
  const [staysInTray, setStaysInTray] = useState(stored);
  const [fault, setFault] = useState<string>();
  async function save() {
    if (staysInTray !== stored) await request('setup:save', { changes: { staysInTray } });
    if (every !== (site.schedule?.every ?? null)) await request('site:schedule', { site: refOf(site), every });
  }
  return (
    <Dialog title="Schedule" className="question" onClose={onClose}>
      <div className="dialog-body">
        <p className="selectable">
          Update <strong>{siteName(site.starts)}</strong>
        </p>
        <div role="radiogroup" aria-label="How often" className="intervals">
          {[null, ...INTERVALS].map((each) => (
            <label key={each} className="checkbox">
              <input type="radio" name="every" checked={each === every} onChange={() => setEvery(each)} />
              {each ? `Every ${each}` : 'Only when I ask'}
            </label>
          ))}
        </div>
        <label className="checkbox">
          <input type="checkbox" checked={staysInTray} onChange={() => setStaysInTray(!staysInTray)} />
          {OPTIONS.staysInTray.label}
        </label>
        <p className="muted small">
          {staysInTray ? OPTIONS.staysInTray.help : 'Scheduled updates run while the window is open.'} A missed update
          is made at the next launch.
        </p>
        <Fault text={fault} />
      </div>
      <footer>
        <button type="button" onClick={onClose}>
          Cancel
        </button>
        <button
          type="button"
          className="primary"
          onClick={() => void save().then(onClose, (error: unknown) => setFault(messageOf(error)))}
        >
          Save
        </button>
      </footer>
    </Dialog>
  );
}
