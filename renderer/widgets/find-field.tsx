import { Search } from 'lucide-react';

/** No view has more than one. */
export const FIND_FIELD_ID = 'find';

interface Props {
  /** For one in a dialog, which lies over the view's. */
  id?: string;
  label: string;
  value: string;
  onChange: (text: string) => void;
}

export function FindField({ id = FIND_FIELD_ID, label, value, onChange }: Props) {
  return (
    <div className="find">
      <Search />
      <input
        id={id}
        type="search"
        aria-label={label}
        placeholder={label}
        value={value}
        onChange={({ target }) => onChange(target.value)}
      />
    </div>
  );
}
