// The one table of actions behind the menus, their keys and the window's buttons.
import type { WindowState } from './window-state';

export const MENUS = ['File', 'Setup', 'Help'] as const;

export interface Action {
  menu: (typeof MENUS)[number];
  label: string;
  /** In Electron's notation. */
  keys?: string;
  /** A line is drawn above it in its menu. */
  startsGroup?: true;
  /** Always, if absent. */
  isEnabled?: (state: WindowState) => boolean;
}

const isIdle = ({ phase }: WindowState) => phase === 'idle';
const isRunning = ({ phase }: WindowState) => phase === 'running';

const TABLE = {
  start: { menu: 'File', label: 'Start', keys: 'CmdOrCtrl+Enter', isEnabled: isIdle },
  stop: { menu: 'File', label: 'Stop', keys: 'CmdOrCtrl+.', isEnabled: isRunning },
  skip: { menu: 'File', label: 'Skip', keys: 'CmdOrCtrl+K', isEnabled: isRunning },
  focusAddress: { menu: 'File', label: 'Enter address', keys: 'CmdOrCtrl+L', startsGroup: true },
  openList: { menu: 'File', label: 'Open list file…', keys: 'CmdOrCtrl+O' },
  openCopy: {
    menu: 'File',
    label: 'Open copy',
    keys: 'CmdOrCtrl+Shift+O',
    startsGroup: true,
    isEnabled: ({ hasPage }) => hasPage,
  },
  openFolder: { menu: 'File', label: 'Open folder', isEnabled: ({ summary }) => summary !== null },
  exit: { menu: 'File', label: 'Exit', keys: 'CmdOrCtrl+Q', startsGroup: true },
  setup: { menu: 'Setup', label: 'Options…', keys: 'CmdOrCtrl+,' },
  serverList: { menu: 'Setup', label: 'Server list…' },
  help: { menu: 'Help', label: 'General help', keys: 'F1' },
  about: { menu: 'Help', label: 'Product information' },
} satisfies Record<string, Action>;

export type ActionId = keyof typeof TABLE;
export const ACTIONS: Record<ActionId, Action> = TABLE;
export const ACTION_IDS = Object.keys(TABLE) as ActionId[];

export const isEnabled = (id: ActionId, state: WindowState): boolean => ACTIONS[id].isEnabled?.(state) ?? true;
