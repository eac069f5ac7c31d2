import { _electron, expect, type ElectronApplication, type Locator, type Page } from '@playwright/test';
import axe from 'axe-core';
import { inProject } from '../../../build/project.mjs';
import type { ActionId } from '../../../shared/actions';
import type { Computer } from './computer';

export interface Launch {
  args?: string[];
  /** A packaged program, in place of the built files. */
  program?: string;
  env?: Record<string, string>;
}

/** The real window, worked as a user would work it. */
export class Desktop {
  /** What the page threw or printed as an error. */
  readonly errors: string[] = [];

  private constructor(
    readonly app: ElectronApplication,
    readonly page: Page,
  ) {
    page.on('pageerror', (error) => this.errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()));
  }

  static async launch(computer: Computer, { args = [], program, env }: Launch): Promise<Desktop> {
    const { DISPLAY = '', XAUTHORITY = '', SITESIP_TEST_ELECTRON } = process.env;
    const app = await _electron.launch({
      executablePath: program ?? SITESIP_TEST_ELECTRON,
      args: program ? args : [inProject('dist/desktop/main.js'), '--', ...args],
      cwd: computer.root,
      env: { ...computer.env, DISPLAY, XAUTHORITY, ...env },
    });
    const desktop = new Desktop(app, await app.firstWindow());
    await expect(desktop.address).toBeVisible();
    return desktop;
  }

  get address(): Locator {
    return this.page.getByRole('combobox', { name: 'Address', exact: true });
  }
  get log(): Locator {
    return this.page.getByRole('log');
  }
  get summary(): Locator {
    return this.page.getByRole('region', { name: 'Summary' });
  }
  get alert(): Locator {
    return this.page.getByRole('alert');
  }
  get transfers(): Locator {
    return this.page.getByRole('list', { name: 'Transfers' }).getByRole('listitem');
  }
  get queue(): Locator {
    return this.page.getByRole('region', { name: 'Queue' });
  }
  get sites(): Locator {
    return this.page.getByRole('list', { name: 'Sites' }).locator('> li');
  }
  get dialog(): Locator {
    return this.page.getByRole('dialog');
  }

  /** A group of URLs in Problems, Preview or What changed. */
  group(name: string): Locator {
    return this.page.getByRole('group', { name });
  }

  /** The serious faults that axe finds in what is shown, in either theme. */
  async accessibilityFaults(): Promise<string[]> {
    const { page } = this;
    if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
    const faults: string[] = [];
    for (const colorScheme of ['dark', 'light'] as const) {
      await page.emulateMedia({ colorScheme });
      const { violations } = await page.evaluate(() =>
        (window as unknown as { axe: typeof axe }).axe.run({ preload: false, resultTypes: ['violations'] }),
      );
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      faults.push(...serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${colorScheme}, ${id}: ${html}`)));
    }
    return faults;
  }

  clipboard(): Promise<string> {
    return this.app.evaluate(({ clipboard }) => clipboard.readText());
  }

  button(name: string): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  /** A field of Setup, or a figure of the status bar. */
  labelled(name: string): Locator {
    return this.page.getByLabel(name, { exact: true });
  }

  async start(url: string): Promise<void> {
    await this.address.fill(url);
    await this.button('Start').click();
  }

  /** Runs to the end. */
  async copy(url: string): Promise<void> {
    const earlier = await this.summary.elementHandles();
    await this.start(url);
    for (const summary of earlier) await summary.waitForElementState('hidden');
    await expect(this.summary).toBeVisible();
  }

  async chooseFromMenu(id: ActionId): Promise<void> {
    await this.app.evaluate(({ Menu }, id) => void Menu.getApplicationMenu()?.getMenuItemById(id)?.click(), id);
  }

  /** With Ctrl. Playwright's own keys go to the page alone, and never reach the menu bar. */
  async pressShortcut(keyCode: string): Promise<void> {
    await this.app.evaluate(({ BrowserWindow }, keyCode) => {
      for (const type of ['keyDown', 'keyUp'] as const)
        BrowserWindow.getAllWindows()[0]?.webContents.sendInputEvent({ type, keyCode, modifiers: ['control'] });
    }, keyCode);
  }

  /** Answers the system's next dialogs for choosing a file or folder, which a test cannot work. */
  async answerFileDialog(...paths: string[]): Promise<void> {
    await this.app.evaluate(({ dialog }, paths) => {
      const next = () => (paths.length > 1 ? paths.shift() : paths[0]) ?? '';
      dialog.showOpenDialog = () => Promise.resolve({ canceled: false, filePaths: [next()] });
      dialog.showSaveDialog = () => Promise.resolve({ canceled: false, filePath: next() });
    }, paths);
  }

  async showTab(name: string): Promise<void> {
    await this.page.getByRole('tab', { name }).last().click();
  }

  async openSetup(tab: string): Promise<void> {
    await this.button('Setup').click();
    await this.showTab(tab);
  }

  /** From the menu of a site in the library. */
  async chooseForSite(name: string, site = this.sites.first()): Promise<void> {
    await site.getByRole('button', { name: /^More for/ }).click();
    await this.page.getByRole('menuitem', { name, exact: true }).click();
    await expect(this.page.getByRole('menu')).toHaveCount(0);
  }

  /** The controls that stick out of the window's sides, other than those of a row that is meant to scroll. */
  misfits(): Promise<string[]> {
    return this.page.evaluate(() => {
      const root = [...document.querySelectorAll('dialog[open]')].at(-1) ?? document;
      const sticksOut = (element: Element) => {
        const { left, right } = element.getBoundingClientRect();
        return (left < 0 || right > innerWidth + 1) && !element.closest('dialog [role=tablist], [role=log]');
      };
      return [...root.querySelectorAll('button, input, select, dd, h2')]
        .filter(sticksOut)
        .map((each) => each.outerHTML);
    });
  }

  async saveSetup(): Promise<void> {
    await this.button('Save').click();
    await expect(this.page.getByRole('dialog')).toHaveCount(0);
  }

  /** Goes through Chromium's own drag and drop, as from another program. */
  async drop(texts: Record<string, string>, files: string[] = []): Promise<void> {
    const session = await this.page.context().newCDPSession(this.page);
    const items = Object.entries(texts).map(([mimeType, data]) => ({ mimeType, data }));
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
      await session.send('Input.dispatchDragEvent', {
        type,
        x: 300,
        y: 300,
        data: { items, files, dragOperationsMask: 1 },
      });
    }
    await session.detach();
  }

  async paste(text: string): Promise<void> {
    await this.app.evaluate(({ clipboard }, text) => clipboard.writeText(text), text);
    await this.page.keyboard.press('ControlOrMeta+V');
  }
}
