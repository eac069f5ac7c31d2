// The site's page and its pop-ups, stacked below the bar, which so always shows the address of the one in view.
import { WebContentsView, type BrowserWindow, type Session, type WebContents } from 'electron';
import { parseWebUrl } from '../../engine/base/url-facts';
import { installContextMenu } from '../window/menus';
import { loadFault } from './load-faults';

const MOST_VIEWS = 6;
/** A navigation that another one replaced, or that was denied. */
const ABORTED = -3;

export interface SiteView {
  view: WebContentsView;
  contents: WebContents;
  /** Changes only once a page has arrived or failed, so that no page can stand under another's address. */
  address: string;
  fault: string | null;
}

interface Hooks {
  onOpened: (contents: WebContents) => void;
  onChange: () => void;
}

export class SiteViews {
  readonly #stack: SiteView[] = [];
  #topPx = 0;

  constructor(
    private readonly window: BrowserWindow,
    private readonly profile: Session,
    private readonly hooks: Hooks,
  ) {
    window.on('resize', () => this.#layOut());
    window.on('closed', () => {
      for (const { contents } of this.#stack.splice(0)) if (!contents.isDestroyed()) contents.close();
    });
  }

  get top(): SiteView | undefined {
    return this.#stack.at(-1);
  }

  get hasPopUp(): boolean {
    return this.#stack.length > 1;
  }

  /** `made` is a pop-up that Chromium has created, and loads by itself. */
  open(url: string, made?: WebContents): WebContents {
    const webPreferences = { session: this.profile, sandbox: true, contextIsolation: true, spellcheck: false };
    const view = new WebContentsView({ webPreferences, ...(made && { webContents: made }) });
    const contents = view.webContents;
    const shown: SiteView = { view, contents, address: made ? 'about:blank' : url, fault: null };
    // Clear until there is a page, which expects white behind it.
    view.setBackgroundColor('#00000000');
    contents.once('did-navigate', () => view.setBackgroundColor('#ffffff'));
    contents.setUserAgent(this.profile.getUserAgent());
    this.#stack.push(shown);
    this.window.contentView.addChildView(view);
    this.#follow(shown);
    installContextMenu(this.window, contents);
    this.hooks.onOpened(contents);
    if (!made) this.#load(contents, url);
    this.#changed();
    contents.focus();
    return contents;
  }

  back(): void {
    const contents = this.top?.contents;
    if (contents?.navigationHistory.canGoBack()) contents.navigationHistory.goBack();
    else if (this.hasPopUp) contents?.close();
  }

  reload(): void {
    if (this.top?.fault) this.#load(this.top.contents, this.top.address);
    else this.top?.contents.reload();
  }

  placeBelow(topPx: number): void {
    this.#topPx = Math.ceil(topPx);
    this.#layOut();
  }

  #load(contents: WebContents, url: string): void {
    // "did-fail-load" tells of a failure.
    contents.loadURL(url).catch(() => undefined);
  }

  #follow(shown: SiteView): void {
    const { contents, view } = shown;
    const show = (address: string, fault: string | null) => {
      Object.assign(shown, { address, fault });
      this.#changed();
    };
    contents.on('did-navigate', (_event, url) => show(url, null));
    contents.on('did-navigate-in-page', (_event, url, isMainFrame) => {
      if (isMainFrame) show(url, null);
    });
    contents.on('did-fail-load', (_event, code, name, url, isMainFrame) => {
      if (isMainFrame && code !== ABORTED) show(url, loadFault(name));
    });
    contents.on('render-process-gone', () => show(shown.address, 'This page has crashed.'));
    contents.on('did-start-loading', () => this.#changed());
    contents.on('did-stop-loading', () => this.#changed());
    contents.on('will-prevent-unload', (event) => event.preventDefault());
    // Or Electron would show the first certificate in the system's store to any server that asks.
    contents.on('select-client-certificate', (event, _url, _list, choose) => {
      event.preventDefault();
      (choose as () => void)();
    });
    contents.on('destroyed', () => {
      if (this.window.isDestroyed() || !this.#stack.includes(shown)) return;
      this.#stack.splice(this.#stack.indexOf(shown), 1);
      this.window.contentView.removeChildView(view);
      this.#changed();
      this.top?.contents.focus();
    });
    contents.setWindowOpenHandler(({ url }) =>
      (url === 'about:blank' || parseWebUrl(url)) && this.#stack.length < MOST_VIEWS
        ? {
            action: 'allow',
            createWindow: (made) => this.open(url, (made as { webContents?: WebContents }).webContents),
          }
        : { action: 'deny' },
    );
  }

  #changed(): void {
    this.#layOut();
    this.hooks.onChange();
  }

  #layOut(): void {
    if (this.window.isDestroyed()) return;
    const { width, height } = this.window.getContentBounds();
    for (const shown of this.#stack) {
      shown.view.setBounds({ x: 0, y: this.#topPx, width, height: Math.max(0, height - this.#topPx) });
      // Until the bar has said how high it is, a page would cover it.
      shown.view.setVisible(shown === this.top && !shown.fault && this.#topPx > 0);
    }
  }
}
