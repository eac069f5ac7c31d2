import { useState } from 'react';
import type { ItemGroup, SiteRef } from '../../shared/library';
import { OPTIONS, OPTION_NAMES } from '../../shared/options/schema';
import { showView } from '../app/view-state';
import { updateSite } from '../library/site-actions';
import { WarningDialog } from '../widgets/warning-dialog';

/** Applies a group's remedy, after the warning of any option that it turns on. */
export function RemedyButton({ site, group, className }: { site: SiteRef; group: ItemGroup; className?: string }) {
  const [isAsking, setAsking] = useState(false);
  const { key, remedy } = group;
  if (!remedy) return null;
  const [warning] = OPTION_NAMES.flatMap((name) => (remedy.changes[name] ? (OPTIONS[name].warning ?? []) : []));
  function apply() {
    showView('activity');
    updateSite(site, key);
  }
  return (
    <>
      <button type="button" className={className} onClick={warning ? () => setAsking(true) : apply}>
        {remedy.label}
        {warning && '…'}
      </button>
      {isAsking && warning && (
        <WarningDialog label={remedy.label} warning={warning} onConfirm={apply} onClose={() => setAsking(false)} />
      )}
    </>
  );
}
