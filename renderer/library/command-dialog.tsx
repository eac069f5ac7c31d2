import { useState } from 'react';
import { SHELLS, type Shell } from '../../shared/library';
import { request } from '../app/bridge';
import { useAnswer } from '../app/use-answer';
import { CopyButton } from '../widgets/copy-button';
import { CloseFooter, Dialog } from '../widgets/dialog';
import { refOf, type SiteDialogProps } from './site-actions';

const USES: Record<Shell, [label: string, note: string]> = {
  posix: ['A shell on Linux or macOS', 'Paste it into a terminal or a script.'],
  cron: ['cron', 'Paste it into crontab -e. It prints only when a run fails.'],
  windows: ['Task Scheduler on Windows', 'Paste it into "Program/script" of a task that starts a program.'],
};

export function CommandDialog({ site, onClose }: SiteDialogProps) {
  const [shell, setShell] = useState<Shell>(navigator.userAgent.includes('Windows') ? 'windows' : 'posix');
  const { value, fault } = useAnswer('site:commands', refOf(site));
  const command = value?.[shell] ?? '';
  return (
    <Dialog title="Copy as command line" className="command" onClose={onClose}>
      <div className="dialog-body">
        <label className="row">
          For
          <select className="fitted" value={shell} onChange={({ target }) => setShell(target.value as Shell)}>
            {SHELLS.map((each) => (
              <option key={each} value={each}>
                {USES[each][0]}
              </option>
            ))}
          </select>
        </label>
        <textarea aria-label="Command" readOnly rows={6} value={command} />
        <p className={fault ? 'small fault' : 'small muted'}>
          {fault ?? `${USES[shell][1]} Passwords are not in it; it takes them from the setup.`}
        </p>
      </div>
      <CloseFooter onClose={onClose}>
        <CopyButton className="primary" onCopy={() => request('clipboard:write', command)} />
      </CloseFooter>
    </Dialog>
  );
}
