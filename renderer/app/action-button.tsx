import type { LucideIcon } from 'lucide-react';
import type { Ref } from 'react';
import { ACTIONS, isEnabled, type ActionId } from '../../shared/actions';
import { perform } from './actions';
import { useMainState } from './main-state';

const MODIFIER = navigator.userAgent.includes('Mac') ? 'Cmd' : 'Ctrl';

export const keysOf = (action: ActionId): string | undefined => ACTIONS[action].keys?.replace('CmdOrCtrl', MODIFIER);

interface Props {
  action: ActionId;
  icon?: LucideIcon;
  className?: string;
  /** In place of the menu's label. */
  label?: string;
  ref?: Ref<HTMLButtonElement>;
}

export function ActionButton({ action, icon: Icon, className, label = ACTIONS[action].label, ref }: Props) {
  const enabled = useMainState((state) => isEnabled(action, state));
  const keys = keysOf(action);
  return (
    <button
      ref={ref}
      type="button"
      className={className}
      title={keys && `${label} (${keys})`}
      disabled={!enabled}
      onClick={() => perform(action)}
    >
      {Icon && <Icon />}
      <span className="label">{label}</span>
    </button>
  );
}
