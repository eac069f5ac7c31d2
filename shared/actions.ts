// The one table of actions behind the menus, their keys and the window's buttons.
import type { WindowState } from './window-state';

export const MENUS = ['File', 'View', 'Setup', 'Help'] as const;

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
  enqueue: { menu: 'File', label: 'Add to queue', isEnabled: isRunning },
  preview: { menu: 'File', label: 'Preview', keys: 'CmdOrCtrl+P', isEnabled: isIdle },
  signIn: { menu: 'File', label: 'Sign in first…' },
  stop: { menu: 'File', label: 'Stop', keys: 'CmdOrCtrl+.', isEnabled: isRunning },
  skip: { menu: 'File', label: 'Skip', keys: 'CmdOrCtrl+K', isEnabled: isRunning },
  skipFolder: { menu: 'File', label: 'Skip this folder', keys: 'CmdOrCtrl+Shift+K', isEnabled: isRunning },
  focusAddress: { menu: 'File', label: 'Enter address', keys: 'CmdOrCtrl+L', startsGroup: true },
  openList: { menu: 'File', label: 'Open list file…', keys: 'CmdOrCtrl+O' },
  importConfiguration: { menu: 'File', label: 'Import configuration…' },
  openCopy: {
    menu: 'File',
    label: 'Open copy',
    keys: 'CmdOrCtrl+Shift+O',
    startsGroup: true,
    isEnabled: ({ hasPage }) => hasPage,
  },
  openFolder: { menu: 'File', label: 'Show in folder', isEnabled: ({ summary }) => summary !== null },
  addFolder: { menu: 'File', label: 'Add a folder to the library…' },
  exit: { menu: 'File', label: 'Exit', keys: 'CmdOrCtrl+Q', startsGroup: true },
  activity: { menu: 'View', label: 'Activity', keys: 'CmdOrCtrl+1' },
  problems: { menu: 'View', label: 'Problems', keys: 'CmdOrCtrl+2' },
  library: { menu: 'View', label: 'Library', keys: 'CmdOrCtrl+3' },
  search: { menu: 'View', label: 'Search', keys: 'CmdOrCtrl+4' },
  map: { menu: 'View', label: 'Map', keys: 'CmdOrCtrl+5' },
  find: { menu: 'View', label: 'Find', keys: 'CmdOrCtrl+F', startsGroup: true },
  copyLog: { menu: 'View', label: 'Copy the log', keys: 'CmdOrCtrl+Shift+C' },
  setup: { menu: 'Setup', label: 'Setup…', keys: 'CmdOrCtrl+,' },
  rules: { menu: 'Setup', label: 'Site settings…' },
  serverList: { menu: 'Setup', label: 'Server list…' },
  help: { menu: 'Help', label: 'General help', keys: 'F1' },
  about: { menu: 'Help', label: 'Product information' },
} satisfies Record<string, Action>;

export type ActionId = keyof typeof TABLE;
export const ACTIONS: Record<ActionId, Action> = TABLE;
export const ACTION_IDS = Object.keys(TABLE) as ActionId[];

export const isEnabled = (id: ActionId, state: WindowState): boolean => ACTIONS[id].isEnabled?.(state) ?? true;
