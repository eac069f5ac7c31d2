import { create } from 'zustand';
import type { BarBridge, BarCommand, BarState } from '../../shared/sign-in-bar';

const bridge = (window as unknown as { sitesip: BarBridge }).sitesip;

export const useBar = create<{ state?: BarState }>(() => ({}));

export const send = (command: BarCommand): void => void bridge.request('bar', command);

export function followBar(): void {
  bridge.listen('bar', (state) => useBar.setState({ state }));
  send('show');
}
