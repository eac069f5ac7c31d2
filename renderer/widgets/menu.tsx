import './menu.css';
import * as Dropdown from '@radix-ui/react-dropdown-menu';
import { Ellipsis } from 'lucide-react';
import { Fragment, useRef } from 'react';

export interface MenuItem {
  label: string;
  tip?: string;
  run: () => void;
  isDisabled?: boolean;
}

/** A button that opens a menu, with a line between the groups. */
export function Menu({ label, groups }: { label: string; groups: MenuItem[][] }) {
  const chosen = useRef<MenuItem>(undefined);
  const button = useRef<HTMLButtonElement>(null);
  // Once the button has the focus again, so that a dialog gives it back there.
  function runChosen(event: Event) {
    const item = chosen.current;
    chosen.current = undefined;
    if (!item) return;
    event.preventDefault();
    button.current?.focus();
    item.run();
  }
  return (
    // A modal one would add a style sheet, which the page's policy forbids.
    <Dropdown.Root modal={false}>
      <Dropdown.Trigger ref={button} className="menu-button" aria-label={label} title={label}>
        <Ellipsis />
      </Dropdown.Trigger>
      <Dropdown.Portal>
        <Dropdown.Content
          className="menu"
          side="left"
          align="start"
          sideOffset={4}
          collisionPadding={4}
          onCloseAutoFocus={runChosen}
        >
          {groups.map((items, index) => (
            <Fragment key={index}>
              {index > 0 && <Dropdown.Separator />}
              {items.map((item) => (
                <Dropdown.Item
                  key={item.label}
                  title={item.tip}
                  disabled={item.isDisabled}
                  onSelect={() => (chosen.current = item)}
                >
                  {item.label}
                </Dropdown.Item>
              ))}
            </Fragment>
          ))}
        </Dropdown.Content>
      </Dropdown.Portal>
    </Dropdown.Root>
  );
}
