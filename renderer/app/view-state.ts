// What only the window knows.
import { create } from 'zustand';
import { messageOf } from '../../shared/errors';

interface ViewState {
  dialog: 'setup' | 'help' | 'about' | null;
  /** Why the user's last action failed. */
  complaint: string | null;
  selectedTransferId: number | undefined;
}

export const useViewState = create<ViewState>(() => ({ dialog: null, complaint: null, selectedTransferId: undefined }));

export const closeDialog = (): void => useViewState.setState({ dialog: null });
export const clearComplaint = (): void => useViewState.setState({ complaint: null });

/** Does what the user asked for, and shows the reason if it fails. */
export function attempt(step: () => unknown): void {
  clearComplaint();
  new Promise((resolve) => resolve(step())).catch((error: unknown) =>
    useViewState.setState({ complaint: messageOf(error) }),
  );
}
