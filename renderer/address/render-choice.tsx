import { OPTIONS } from '../../shared/options/schema';
import { useMainState } from '../app/main-state';
import { useAddresses } from './address-state';

export function RenderChoice() {
  const stored = useMainState((state) => state.render);
  const isOn = useAddresses((state) => state.render) ?? stored;
  return (
    <label className="checkbox" title={OPTIONS.render.help}>
      <input type="checkbox" checked={isOn} onChange={() => useAddresses.setState({ render: !isOn })} />
      {OPTIONS.render.label}
    </label>
  );
}
