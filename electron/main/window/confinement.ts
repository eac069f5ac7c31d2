import { app, session, type Session } from 'electron';

const browsing = new WeakSet<Session>();

/** Its pages are granted nothing and download nothing. With `mayBrowse` they may go to other web pages. */
export function confineSession(confined: Session, { mayBrowse = false } = {}): void {
  if (mayBrowse) browsing.add(confined);
  confined.setPermissionRequestHandler((_contents, _permission, grant) => grant(false));
  confined.setPermissionCheckHandler(() => false);
  confined.on('will-download', (event) => event.preventDefault());
  // With a language set, Chromium would download its dictionary.
  confined.setSpellCheckerLanguages([]);
}

/** A frame may also hold what its page made, as those of captchas do. */
const isWeb = (url: string, isMainFrame: boolean) =>
  (isMainFrame ? /^https?:/ : /^(https?|about|blob|data):/).test(url);

/** Sitesip's own pages show themselves and nothing else: they go nowhere and open nothing. */
export function confinePages(): void {
  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-frame-navigate', (event) => {
      if (!browsing.has(contents.session) || !isWeb(event.url, event.isMainFrame)) event.preventDefault();
    });
    contents.on('will-redirect', (event) => {
      if (!isWeb(event.url, true)) event.preventDefault();
    });
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
  confineSession(session.defaultSession);
}
