// The window's copy of the state that main owns.
import { create } from 'zustand';
import { UpdateOrder } from '../../shared/update-order';
import {
  INITIAL_STATE,
  appendLines,
  type TimedLine,
  type WindowState,
  type WindowUpdate,
} from '../../shared/window-state';
import { listen, request } from './bridge';

/** The lines grow in place, so a new object around them is what says that they have changed. */
interface Log {
  lines: TimedLine[];
}

export const useMainState = create<WindowState & { log: Log }>(() => ({ ...INITIAL_STATE, log: { lines: [] } }));

function apply({ changes, lines }: WindowUpdate): void {
  const { log } = useMainState.getState();
  appendLines(log.lines, lines);
  useMainState.setState({ ...changes, log: lines.length > 0 ? { ...log } : log });
}

export async function followMain(): Promise<void> {
  const order = new UpdateOrder(apply);
  listen('update', (update) => order.push(update));
  order.begin(await request('state:get'));
}
