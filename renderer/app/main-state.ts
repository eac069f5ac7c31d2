// The window's copy of the state that main owns.
import { create } from 'zustand';
import { INITIAL_STATE, withLines, type TimedLine, type WindowState } from '../../shared/window-state';
import { listen, request } from './bridge';

export const useMainState = create<WindowState & { log: TimedLine[] }>(() => ({ ...INITIAL_STATE, log: [] }));

export async function followMain(): Promise<void> {
  listen('update', ({ changes, lines }) =>
    useMainState.setState(({ log }) => ({ ...changes, log: withLines(log, lines) })),
  );
  // The snapshot holds every update that came before it, so it replaces them.
  const { changes, lines } = await request('state:get');
  useMainState.setState({ ...changes, log: lines });
}
