import type { LucideIcon } from 'lucide-react';
import { ACTIONS, isEnabled, type ActionId } from '../../shared/actions';
import { perform } from './actions';
import { useMainState } from './main-state';

const MODIFIER = navigator.userAgent.includes('Mac') ? 'Cmd' : 'Ctrl';

interface Props {
  action: ActionId;
  icon: LucideIcon;
  className?: string;
  /** In place of the menu's label. */
  label?: string;
}

export function ActionButton({ action, icon: Icon, className, label = ACTIONS[action].label }: Props) {
  const enabled = useMainState((state) => isEnabled(action, state));
  const keys = ACTIONS[action].keys?.replace('CmdOrCtrl', MODIFIER);
  return (
    <button
      type="button"
      className={className}
      title={keys && `${label} (${keys})`}
      disabled={!enabled}
      onClick={() => perform(action)}
    >
      <Icon />
      {label}
    </button>
  );
}
