// One control for each kind of option. All of them edit the option's text form, which the schema then reads.
import { useState, type ChangeEvent } from 'react';
import { OPTIONS, type OptionName } from '../../shared/options/schema';
import { request } from '../app/bridge';
import { WarningDialog } from '../widgets/warning-dialog';
import { setText, useDraft } from './setup-state';

export interface ControlProps {
  name: OptionName;
  text: string;
  /** Ties the control's main element to the field's label and note. */
  input: { id: string; 'aria-describedby': string; 'aria-invalid': boolean };
}

const editing = ({ name, text, input }: ControlProps) => ({
  ...input,
  value: text,
  onChange: (event: ChangeEvent<{ value: string }>) => setText(name, event.target.value),
});

export function Toggle({ name, text, input }: ControlProps) {
  const { label, warning } = OPTIONS[name];
  const [isAsking, setAsking] = useState(false);
  const isOn = text === 'true';
  const flip = () => setText(name, String(!isOn));
  return (
    <>
      <label className="checkbox">
        <input {...input} type="checkbox" checked={isOn} onChange={warning && !isOn ? () => setAsking(true) : flip} />
        {label}
      </label>
      {isAsking && warning && (
        <WarningDialog label={label} warning={warning} onConfirm={flip} onClose={() => setAsking(false)} />
      )}
    </>
  );
}

/** None, the same server or any server, as two checkboxes. */
export function Reach({ name, text, input }: ControlProps) {
  const { label } = OPTIONS[name];
  const toggle = (value: string) => () => setText(name, text === value ? 'same-server' : value);
  return (
    <div role="group" aria-label={label} className="reach">
      <label className="checkbox">
        <input {...input} type="checkbox" checked={text !== 'none'} onChange={toggle('none')} />
        {label}
      </label>
      <label className="checkbox">
        <input type="checkbox" checked={text === 'any'} disabled={text === 'none'} onChange={toggle('any')} />
        from other servers
      </label>
    </div>
  );
}

export function Choice(props: ControlProps) {
  return (
    <select {...editing(props)} className="short">
      {Object.entries(OPTIONS[props.name].kind.choices ?? {}).map(([value, label]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </select>
  );
}

export function Text(props: ControlProps) {
  const { kind, fallback } = OPTIONS[props.name];
  const isLimit = kind.read('') === null;
  const isNumber = isLimit || typeof fallback === 'number';
  return <input {...editing(props)} className={isNumber ? 'short' : ''} placeholder={isLimit ? 'No limit' : ''} />;
}

export function Lines(props: ControlProps) {
  return <textarea {...editing(props)} rows={3} placeholder="One a line" />;
}

export function Path(props: ControlProps) {
  const { name } = props;
  const fallback = useDraft((draft) => draft.stored.defaultPaths[name]);
  async function browse() {
    const chosen = await request('setup:choose-path', name);
    if (chosen) setText(name, chosen);
  }
  return (
    <div className="row">
      <input {...editing(props)} placeholder={fallback} />
      <button type="button" aria-describedby={props.input['aria-describedby']} onClick={() => void browse()}>
        Browse…
      </button>
    </div>
  );
}

/** A stored value never reaches the window, so it can be replaced or removed but not shown. */
export function Secret(props: ControlProps) {
  const { name } = props;
  const isKept = useDraft((draft) => draft.stored.storedSecrets.includes(name) && draft.texts[name] === undefined);
  const isLines = OPTIONS[name].kind.control === 'lines';
  const placeholder = isKept ? 'Stored; type to replace' : isLines ? 'One a line' : '';
  return (
    <div className="row">
      {isLines ? (
        <textarea {...editing(props)} rows={2} placeholder={placeholder} />
      ) : (
        <input {...editing(props)} type="password" placeholder={placeholder} />
      )}
      {isKept && (
        <button type="button" onClick={() => setText(name, '')}>
          Remove
        </button>
      )}
    </div>
  );
}
