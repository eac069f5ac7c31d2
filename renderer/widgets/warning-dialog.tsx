import { Dialog } from './dialog';

interface Props {
  /** What the user is about to do, as a button would say it. */
  label: string;
  warning: string;
  onConfirm: () => void;
  onClose: () => void;
}

/** Cancel comes first, and so has the focus. */
export function WarningDialog({ label, warning, onConfirm, onClose }: Props) {
  function confirm() {
    onClose();
    onConfirm();
  }
  return (
    <Dialog title={`${label}?`} className="question" onClose={onClose}>
      <div className="dialog-body">
        <p role="alert">{warning}</p>
      </div>
      <footer>
        <button type="button" onClick={onClose}>
          Cancel
        </button>
        <button type="button" className="primary danger" onClick={confirm}>
          {label}
        </button>
      </footer>
    </Dialog>
  );
}
