import { RotateCcw } from 'lucide-react';
import { useId, type ComponentType } from 'react';
import type { Kind } from '../../shared/options/kinds';
import { OPTIONS, type OptionName } from '../../shared/options/schema';
import { Choice, Lines, Path, Reach, Secret, Text, Toggle, type ControlProps } from './controls';
import { ProxyControl } from './proxy-control';
import { ServerList } from './server-list';
import { faultOf, isChanged, markChecked, reset, textOf, useDraft } from './setup-state';

type Control = ComponentType<ControlProps>;

const BY_KIND: Record<Kind<unknown>['control'], Control> = {
  toggle: Toggle,
  choice: Choice,
  text: Text,
  secret: Secret,
  file: Path,
  folder: Path,
  lines: Lines,
  custom: Text,
};
const BY_NAME: Partial<Record<OptionName, Control>> = {
  proxy: ProxyControl,
  images: Reach,
  objects: Reach,
  servers: ServerList,
};
const SELF_LABELLED: Control[] = [Toggle, Reach, ProxyControl, ServerList];

/** One option: its label, the control for its kind, and its help or what is wrong with it. */
export function OptionField({ name }: { name: OptionName }) {
  const { label, help, kind, secret } = OPTIONS[name];
  const id = useId();
  const text = useDraft((draft) => textOf(draft, name));
  const fault = useDraft((draft) => (draft.checked.includes(name) ? faultOf(draft, name) : undefined));
  const isOverridden = useDraft((draft) => draft.stored.overridden.includes(name));
  const differs = useDraft((draft) => isChanged(draft, name));
  const Control = BY_NAME[name] ?? (secret ? Secret : BY_KIND[kind.control]);
  const input = { id, 'aria-describedby': `${id}-note`, 'aria-invalid': fault !== undefined };
  return (
    <div className={differs ? 'field changed' : 'field'} onBlur={() => markChecked(name)}>
      {!SELF_LABELLED.includes(Control) && <label htmlFor={id}>{label}</label>}
      <Control name={name} text={text} input={input} />
      <p id={`${id}-note`} key={fault} role={fault && 'alert'} className={fault ? 'note fault' : 'note'}>
        {fault ?? help}
        {isOverridden && <span className="overridden"> The command line overrides this until Sitesip is closed.</span>}
      </p>
      {differs && (
        <button
          type="button"
          className="link small reset"
          aria-label={`Reset ${label}`}
          onClick={() => {
            reset(name);
            // The button goes with the difference.
            document.getElementById(id)?.focus();
          }}
        >
          <RotateCcw />
          Reset
        </button>
      )}
    </div>
  );
}
