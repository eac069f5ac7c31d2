import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Site } from './site';

/** A user's home folder, in a temporary place and with an environment to match. */
export class Computer {
  readonly root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sitesip-e2e-')));
  readonly home = this.path('setup');
  /** Where copies go by default. */
  readonly copies = this.path('Downloads/Sitesip');

  constructor() {
    // Electron hands files to the desktop through xdg-open, so this one learns what would be opened.
    // For a folder, it may be started in that folder and given a dot.
    const script = `#!/bin/sh\n[ "$1" = . ] && set -- "$(pwd -P)"\necho "$1" >> "${this.path('opened')}"\n`;
    fs.chmodSync(this.write('bin/xdg-open', script), 0o755);
  }

  /** Has no display, proxy or keychain of the developer's. */
  get env(): Record<string, string> {
    const PATH = [this.path('bin'), process.env.PATH].join(path.delimiter);
    return { PATH, HOME: this.root, SITESIP_HOME: this.home, LANG: 'C.UTF-8', DBUS_SESSION_BUS_ADDRESS: 'disabled:' };
  }

  path(name: string): string {
    return path.resolve(this.root, name);
  }

  write(name: string, content: string | Uint8Array): string {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), content);
    return this.path(name);
  }

  /** Empty if there is no such file. */
  read(name: string): string {
    return fs.existsSync(this.path(name)) ? fs.readFileSync(this.path(name), 'utf8') : '';
  }

  /** The files of a site's copy, sorted. */
  copyOf(site: Site, copies = this.copies): string[] {
    const folder = path.join(this.path(copies), site.folder);
    const names = fs.existsSync(folder) ? fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }) : [];
    return names.filter((name) => fs.statSync(path.join(folder, name)).isFile()).sort();
  }

  remove(): void {
    fs.rmSync(this.root, { recursive: true, force: true, maxRetries: 5 });
  }
}
