// The window's copy of the state that main owns.
import { create } from 'zustand';
import { INITIAL_STATE, appendLines, type TimedLine, type WindowState } from '../../shared/window-state';
import { listen, request } from './bridge';

/** The lines grow in place, so a new object around them is what says that they have changed. */
interface Log {
  lines: TimedLine[];
}

export const useMainState = create<WindowState & { log: Log }>(() => ({ ...INITIAL_STATE, log: { lines: [] } }));

export async function followMain(): Promise<void> {
  listen('update', ({ changes, lines }) => {
    const { log } = useMainState.getState();
    appendLines(log.lines, lines);
    useMainState.setState({ ...changes, log: lines.length > 0 ? { ...log } : log });
  });
  // The snapshot holds every update that came before it, so it replaces them.
  const { changes, lines } = await request('state:get');
  useMainState.setState({ ...changes, log: { lines } });
}
