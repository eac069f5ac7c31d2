import { useId, useState } from 'react';
import { extensions } from '../../shared/options/kinds';
import { STARTING_POINTS, optionsOf, pointOf, type PointName } from '../../shared/options/starting-points';
import { withPageTypes, withoutPageTypes } from '../../shared/options/starting-points';
import { setValues, useDraft, valueOf, type Draft } from './setup-state';

const currentPoint = (draft: Draft) =>
  pointOf({
    links: valueOf(draft, 'links'),
    sitemap: valueOf(draft, 'sitemap'),
    extensionFilter: valueOf(draft, 'extensionFilter'),
    extensions: valueOf(draft, 'extensions'),
  });

/** Edits the list of extensions, less those of pages. */
function FileTypes() {
  const id = useId();
  const [text, setText] = useState(() => withoutPageTypes(valueOf(useDraft.getState(), 'extensions')).join(', '));
  const { data: types = [] } = extensions.schema.safeParse(extensions.read(text));
  function change(typed: string) {
    setText(typed);
    const { data } = extensions.schema.safeParse(extensions.read(typed));
    if (data?.length) setValues({ extensions: withPageTypes(data) });
  }
  return (
    <div className="field">
      <label htmlFor={id}>File types</label>
      <input
        id={id}
        className="short"
        value={text}
        aria-describedby={`${id}-note`}
        aria-invalid={types.length === 0}
        ref={(input) => input?.setCustomValidity(types.length > 0 ? '' : `This takes ${extensions.expects}.`)}
        onChange={({ target }) => change(target.value)}
      />
      <p id={`${id}-note`} className="note">
        Such as pdf, or mp3, ogg. After the run, they can be gathered in one folder.
      </p>
    </div>
  );
}

export function StartingPoints() {
  const current = useDraft(currentPoint);
  const defaults = useDraft((draft) => draft.defaults);
  return (
    <>
      <div role="radiogroup" aria-label="Starting point" className="starting-points">
        {(Object.keys(STARTING_POINTS) as PointName[]).map((point) => (
          <label key={point}>
            <input
              type="radio"
              name="starting-point"
              checked={point === current}
              onChange={() => setValues(optionsOf(point, defaults))}
            />
            <strong>{STARTING_POINTS[point].label}</strong>
            <span className="muted small">{STARTING_POINTS[point].help}</span>
          </label>
        ))}
      </div>
      {current === 'files' && <FileTypes />}
    </>
  );
}
