import { Menu, type BrowserWindow, type MenuItemConstructorOptions } from 'electron';
import { ACTIONS, ACTION_IDS, MENUS, isEnabled, type ActionId } from '../../../shared/actions';
import { push } from './ipc';
import { exit } from './leaving';
import type { StateStore } from './state-store';

const SIZE_ITEMS: MenuItemConstructorOptions[] = [
  { type: 'separator' },
  { role: 'zoomIn', label: 'Zoom in' },
  // On most keyboards the plus is a shifted key, which nobody shifts for this.
  { role: 'zoomIn', accelerator: 'CmdOrCtrl+=', visible: false },
  { role: 'zoomOut', label: 'Zoom out' },
  { role: 'resetZoom', label: 'Actual size' },
  { role: 'togglefullscreen', label: 'Full screen' },
];

function itemsFor(id: ActionId, window: BrowserWindow): MenuItemConstructorOptions[] {
  const { label, keys, startsGroup } = ACTIONS[id];
  // The page carries out actions, as it does for its buttons. Exit must work even when the page doesn't.
  const click = () => (id === 'exit' ? exit(window) : push(window, 'action', id));
  const item = { id, label, accelerator: keys, click };
  return startsGroup ? [{ type: 'separator' }, item] : [item];
}

/** Builds the menu bar from the table of actions, and keeps its items enabled as the state allows. */
export function installMenuBar(window: BrowserWindow, store: StateStore): void {
  const template = MENUS.map((name): MenuItemConstructorOptions => {
    const ids = ACTION_IDS.filter((id) => ACTIONS[id].menu === name);
    const items = ids.flatMap((id) => itemsFor(id, window));
    if (name === 'View') items.push(...SIZE_ITEMS);
    return { label: `&${name}`, submenu: items };
  });
  if (process.platform === 'darwin') {
    // There, the keys for copy and paste work only through an Edit menu.
    template.splice(1, 0, { role: 'editMenu' });
    // The usual Quit would not ask in mid-run.
    const quit = { label: 'Quit', accelerator: ACTIONS.exit.keys, click: () => exit(window) };
    template.unshift({
      role: 'appMenu',
      submenu: [{ role: 'hide' }, { role: 'hideOthers' }, { type: 'separator' }, quit],
    });
  }
  const menu = Menu.buildFromTemplate(template);
  const refresh = () => {
    for (const id of ACTION_IDS) {
      const item = menu.getMenuItemById(id);
      if (item) item.enabled = isEnabled(id, store.state);
    }
  };
  refresh();
  store.subscribe(({ changes }) => {
    // Progress comes often, and enables nothing.
    if (!changes.progress || changes.phase) refresh();
  });
  Menu.setApplicationMenu(menu);
}

export function installContextMenu(window: BrowserWindow, contents = window.webContents): void {
  contents.on('context-menu', (_event, { isEditable, editFlags }) => {
    const copy: MenuItemConstructorOptions = { role: 'copy', enabled: editFlags.canCopy };
    const forField: MenuItemConstructorOptions[] = [
      { role: 'cut', enabled: editFlags.canCut },
      copy,
      { role: 'paste', enabled: editFlags.canPaste },
      { role: 'selectAll' },
    ];
    if (isEditable || editFlags.canCopy) Menu.buildFromTemplate(isEditable ? forField : [copy]).popup({ window });
  });
}
