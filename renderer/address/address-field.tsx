import './address.css';
import { useCombobox } from 'downshift';
import { ChevronDown, Globe } from 'lucide-react';
import type { ChangeEvent, KeyboardEvent } from 'react';
import { perform } from '../app/actions';
import { useMainState } from '../app/main-state';
import { clearComplaint } from '../app/view-state';
import { ADDRESS_FIELD_ID, useAddresses } from './address-state';

const { InputBlur, InputChange, InputClick } = useCombobox.stateChangeTypes;

/** The address field, with the history as its drop-down. */
export function AddressField() {
  const history = useMainState((state) => state.history);
  const typed = useAddresses((state) => state.typed);
  const hasList = useAddresses((state) => state.list.length > 0);
  const { isOpen, highlightedIndex, getInputProps, getToggleButtonProps, getMenuProps, getItemProps } = useCombobox({
    items: history,
    inputId: ADDRESS_FIELD_ID,
    inputValue: typed,
    selectedItem: null,
    onSelectedItemChange: ({ selectedItem }) => {
      if (selectedItem) useAddresses.setState({ typed: selectedItem, list: [] });
    },
    // The list opens only on request, and leaving the field picks nothing from it.
    stateReducer: (_state, { type, changes }) =>
      type === InputChange || type === InputClick || type === InputBlur
        ? { ...changes, isOpen: false, highlightedIndex: -1, selectedItem: null }
        : changes,
  });

  function onChange(event: ChangeEvent<HTMLInputElement>) {
    useAddresses.setState({ typed: event.target.value });
    clearComplaint();
  }
  function onKeyDown(event: KeyboardEvent) {
    const isPlainEnter = event.key === 'Enter' && !event.ctrlKey && !event.metaKey && !event.nativeEvent.isComposing;
    if (!isPlainEnter || (isOpen && highlightedIndex >= 0)) return;
    perform(useMainState.getState().phase === 'idle' ? 'start' : 'enqueue');
  }

  return (
    <div className="address grow">
      <Globe />
      <input
        {...getInputProps({ 'aria-label': 'Address', onChange, onKeyDown })}
        placeholder={hasList ? 'One more address, if you like' : 'Address of a site or page'}
        autoFocus
      />
      <button
        {...getToggleButtonProps({ disabled: history.length === 0 })}
        type="button"
        className="icon"
        aria-label="Recent addresses"
      >
        <ChevronDown />
      </button>
      <ul {...getMenuProps({ 'aria-label': 'Recent addresses' })} hidden={!isOpen || history.length === 0}>
        {history.map((item, index) => (
          <li
            key={item}
            {...getItemProps({ item, index })}
            aria-selected={index === highlightedIndex}
            className="one-line"
          >
            {item}
          </li>
        ))}
      </ul>
    </div>
  );
}
