import { Search } from 'lucide-react';

/** No view has more than one. */
export const FIND_FIELD_ID = 'find';

interface Props {
  label: string;
  value: string;
  onChange: (text: string) => void;
}

export function FindField({ label, value, onChange }: Props) {
  return (
    <div className="find">
      <Search />
      <input
        id={FIND_FIELD_ID}
        type="search"
        aria-label={label}
        placeholder={label}
        value={value}
        onChange={({ target }) => onChange(target.value)}
      />
    </div>
  );
}
