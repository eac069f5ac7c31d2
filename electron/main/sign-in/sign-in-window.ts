// The window in which the user signs in: Sitesip's bar, and below it the site, which can't reach the bar.
import { BrowserWindow } from 'electron';
import { messageOf } from '../../../shared/errors';
import type { Options } from '../../../shared/options/schema';
import type { BarCommand } from '../../../shared/sign-in-bar';
import type { SiteSession } from '../../../shared/site-session';
import { serveBar } from '../window/ipc';
import { ownWindowOptions, showWhenReady } from '../window/main-window';
import { installContextMenu } from '../window/menus';
import { BAR_URL } from '../window/page-protocol';
import { LoginPrompts } from './login-prompts';
import { openSiteBrowser, wipe } from './site-browser';
import { SiteViews } from './site-views';
import { Trail } from './trail';

export interface SignInRequest {
  site: URL;
  options: Options;
  parent: BrowserWindow;
  appFolder: string;
  /** If it throws, the bar says why and the window stays open. */
  keep: (session: SiteSession) => void;
}

export async function openSignInWindow({
  site,
  options,
  parent,
  appFolder,
  keep,
}: SignInRequest): Promise<BrowserWindow> {
  const browser = await openSiteBrowser(options);
  const window = new BrowserWindow({
    ...ownWindowOptions(appFolder),
    parent,
    title: `Sign in to ${site.host}`,
    width: 860,
    height: 700,
  });
  window.removeMenu();
  window.on('page-title-updated', (event) => event.preventDefault());
  showWhenReady(window);
  window.on('closed', () => void wipe(browser));
  installContextMenu(window);

  let complaint: string | null = null;
  const trail = new Trail(site);
  const prompts = new LoginPrompts(site, options, browser.proxies, () => {
    show();
    if (prompts.shown) window.webContents.focus();
  });
  const views = new SiteViews(window, browser.profile, {
    onChange: show,
    onOpened(contents) {
      trail.watch(contents);
      prompts.watch(contents);
      contents.on('did-navigate', () => (complaint = null));
    },
  });
  const tell = serveBar(window, obey);

  function show(): void {
    const { top, hasPopUp } = views;
    // The site has closed its own page, as some do once the user is signed in.
    const contents = top && !top.contents.isDestroyed() ? top.contents : undefined;
    tell({
      site: site.host,
      address: top?.address ?? 'about:blank',
      isLoading: contents?.isLoading() ?? false,
      isPopUp: hasPopUp,
      canGoBack: hasPopUp || (contents?.navigationHistory.canGoBack() ?? false),
      checksCertificates: options.checkCertificate,
      fault: complaint ?? top?.fault ?? null,
      prompt: prompts.shown,
    });
  }

  async function finish(): Promise<void> {
    const session = await trail.session(browser.profile, prompts.siteLogin);
    complaint = `${site.host} has set no cookie, so there is nothing to keep. Sign in until you see its own pages, then press Done.`;
    if (session.cookies.length === 0 && !session.login) return;
    try {
      keep(session);
      window.destroy();
    } catch (error) {
      complaint = messageOf(error);
    }
  }

  async function obey(command: BarCommand): Promise<void> {
    if (command === 'back') views.back();
    else if (command === 'reload') views.reload();
    else if (command === 'done') await finish();
    else if (command === 'cancel') window.destroy();
    else if (command !== 'show' && 'heightPx' in command) views.placeBelow(command.heightPx);
    else if (command !== 'show') prompts.answer(command.login);
    show();
  }

  await window.loadURL(BAR_URL);
  views.open(site.href);
  return window;
}
