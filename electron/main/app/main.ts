// Electron's entry point.
import path from 'node:path';
import { Menu, app } from 'electron';
import { EXIT, messageOf } from '../../../shared/errors';
import { PRODUCT } from '../../../shared/product';
import type * as Command from '../../cli/run-command';
import { windowRequest } from '../../cli/window-request';
import { HOST_VARIABLE } from '../../engine/browser/host-messages';
import { homeFolder } from '../../setup/places';
import { declarePageScheme } from '../window/page-protocol';
import { hostRendering } from './browser-host';
import { openDesktop } from './desktop';
import { splitArguments } from './electron-switches';

// Outside a package, the first argument that is no switch names this script.
const scriptAt = process.defaultApp ? process.argv.findIndex((arg, i) => i > 0 && !arg.startsWith('-')) : 0;
const given = splitArguments(process.argv.slice(scriptAt + 1)).own;
// The launcher puts "--" first, where Chromium stops reading.
const own = given[0] === '--' ? given.slice(1) : given;
const overrides = windowRequest(own);

app.setName(PRODUCT.name);
// Chromium's own files go beside the setup, so that SITESIP_HOME moves everything.
app.setPath('userData', path.join(homeFolder(), 'window'));

const renderProfile = process.env[HOST_VARIABLE];
if (renderProfile) {
  void hostRendering(renderProfile);
} else if (overrides) {
  declarePageScheme();
  // Or Electron would build a menu of its own first.
  Menu.setApplicationMenu(null);
  // Text and forms draw as fast without it, and starting the graphics driver holds up the first paint.
  app.disableHardwareAcceleration();
  app
    .whenReady()
    .then(() => openDesktop(overrides, import.meta.dirname))
    .catch((error: unknown) => {
      console.error(`sitesip: The window could not be opened: ${messageOf(error)}`);
      app.exit(EXIT.failed);
    });
} else {
  // macOS gets here, and Windows without bin\sitesip.exe. Otherwise the launcher has run the command before Chromium.
  app.dock?.hide();
  // By its built name, so that the window's bundle need not hold the command.
  const command = import(new URL('run-command.js', import.meta.url).href) as Promise<typeof Command>;
  void command.then(async ({ runCommand }) => app.exit(await runCommand(own)));
}
