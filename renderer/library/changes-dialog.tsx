import { CircleCheck } from 'lucide-react';
import { siteName } from '../../shared/library';
import { formatDate } from '../app/figures';
import { useAnswer } from '../app/use-answer';
import { GroupList } from '../problems/group-list';
import { CloseFooter, Dialog } from '../widgets/dialog';
import { Pending, Placeholder } from '../widgets/placeholder';
import { refOf, type SiteDialogProps } from './site-actions';

export function ChangesDialog({ site, onClose }: SiteDialogProps) {
  const { value: groups, fault } = useAnswer('site:changes', refOf(site), site.timeMs);
  return (
    <Dialog title="What changed" className="listing" onClose={onClose}>
      {!groups && <Pending title="Reading the records…" fault={fault} />}
      {groups?.length === 0 && <Placeholder icon={CircleCheck} title="Nothing changed" />}
      {groups && groups.length > 0 && <GroupList groups={groups} />}
      <CloseFooter onClose={onClose} note={`${siteName(site.starts)}, in the run of ${formatDate(site.timeMs)}`} />
    </Dialog>
  );
}
