import './dialog.css';
import { useId, useLayoutEffect, useRef, type ReactNode } from 'react';

interface Props {
  title: string;
  className: string;
  /** Called for Escape too. */
  onClose: () => void;
  children: ReactNode;
}

/** A modal dialog, open while it is mounted. The browser traps the focus, and gives it back on closing. */
export function Dialog({ title, className, onClose, children }: Props) {
  const ref = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    return () => dialog?.close();
  }, []);
  return (
    <dialog
      ref={ref}
      className={className}
      aria-labelledby={titleId}
      onCancel={(event) => {
        // React hands a nested dialog's event on to the outer one.
        if (event.target === ref.current) onClose();
      }}
    >
      <h2 id={titleId}>{title}</h2>
      {children}
    </dialog>
  );
}

/** `note` stands before Close, and `children` after it. */
export function CloseFooter({ onClose, note, children }: { onClose: () => void; note?: string; children?: ReactNode }) {
  return (
    <footer>
      {note && <p className="grow one-line muted small">{note}</p>}
      <button type="button" onClick={onClose}>
        Close
      </button>
      {children}
    </footer>
  );
}
