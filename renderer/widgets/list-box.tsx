import { useId, type KeyboardEvent, type ReactNode } from 'react';

interface Props<Item, Key> {
  label: string;
  className: string;
  items: Item[];
  keyOf: (item: Item, index: number) => Key;
  selected: Key | undefined;
  onSelect: (key: Key) => void;
  /** For a double click or Enter. */
  onOpen?: (key: Key) => void;
  children: (item: Item) => ReactNode;
}

/** A list with one selected row, moved by the arrow keys. */
export function ListBox<Item, Key extends string | number>(props: Props<Item, Key>) {
  const { label, className, items, keyOf, selected, onSelect, onOpen, children } = props;
  const id = useId();
  const keys = items.map(keyOf);
  const at = keys.findIndex((key) => key === selected);

  function onKeyDown(event: KeyboardEvent) {
    const moves: Record<string, number> = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: keys.length - 1 };
    const to = event.key === 'Enter' && onOpen ? at : moves[event.key];
    if (to === undefined) return;
    event.preventDefault();
    const key = keys[to];
    if (key === undefined) return;
    event.currentTarget.children[to]?.scrollIntoView({ block: 'nearest' });
    (event.key === 'Enter' ? onOpen : onSelect)?.(key);
  }

  return (
    <ul
      role="listbox"
      tabIndex={0}
      className={className}
      aria-label={label}
      aria-activedescendant={at >= 0 ? `${id}-${at}` : undefined}
      onKeyDown={onKeyDown}
    >
      {items.map((item, index) => {
        const key = keyOf(item, index);
        return (
          <li
            key={key}
            id={`${id}-${index}`}
            role="option"
            aria-selected={index === at}
            onMouseDown={() => onSelect(key)}
            onDoubleClick={() => onOpen?.(key)}
          >
            {children(item)}
          </li>
        );
      })}
    </ul>
  );
}
