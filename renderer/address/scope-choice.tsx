// The choices beside the address.
import { OPTIONS, type Options } from '../../shared/options/schema';
import { useMainState } from '../app/main-state';
import { choose, useChoices } from './address-state';

const MEANINGS: Record<Options['links'], string> = {
  none: 'The page alone, with its pictures and styles',
  below: "The page and what it leads to, at or below the address's folder",
  'same-server': 'Every page on the same server that links lead to',
  all: 'Every page that links lead to, on any server',
};

/** "All servers" has no end, so it is offered only once the setup asks for it. */
export function ScopeChoice() {
  const { links } = useChoices();
  const offersAll = useMainState((state) => state.links === 'all') || links === 'all';
  return (
    <select
      className="fitted"
      aria-label={OPTIONS.links.label}
      title={MEANINGS[links]}
      value={links}
      onChange={({ target }) => choose({ links: target.value as Options['links'] })}
    >
      {Object.entries(OPTIONS.links.kind.choices ?? {})
        .filter(([value]) => value !== 'all' || offersAll)
        .map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
    </select>
  );
}

export function RenderChoice() {
  const isOn = useChoices().render;
  return (
    <label className="checkbox" title={OPTIONS.render.help}>
      <input type="checkbox" checked={isOn} onChange={() => choose({ render: !isOn })} />
      {OPTIONS.render.label}
    </label>
  );
}
