// The choices beside the address.
import { OPTIONS, type Options } from '../../shared/options/schema';
import { useMainState } from '../app/main-state';
import { choose, useChoices } from './address-state';

export const SCOPES: Record<Options['links'], [label: string, meaning: string]> = {
  none: ['This page', 'The page alone, with its images and styles'],
  below: ['This section', "The page and what it leads to, at or below the address's folder"],
  'same-server': ['The whole site', 'Every page on the same server that links lead to'],
  all: ['All servers', 'Every page that links lead to, on any server'],
};

/** "All servers" has no end, so it is offered only once the setup asks for it. */
export function ScopeChoice() {
  const { links } = useChoices();
  const offersAll = useMainState((state) => state.links === 'all') || links === 'all';
  return (
    <select
      className="fitted"
      aria-label="What to copy"
      title={SCOPES[links][1]}
      value={links}
      onChange={({ target }) => choose({ links: target.value as Options['links'] })}
    >
      {Object.entries(SCOPES)
        .filter(([value]) => value !== 'all' || offersAll)
        .map(([value, [label]]) => (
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
