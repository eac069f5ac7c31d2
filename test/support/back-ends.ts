// The two programs that can render: the Node command with an installed browser, and the desktop program with its own.
import path from 'node:path';
import { findRuntime } from '../../build/runtime.mjs';

const { executable } = await findRuntime();

/** Settings for `headless`. Neither has a display, and the second finds no other browser. */
export const BACK_ENDS = {
  'an installed browser': {},
  "the desktop program's own Chromium": {
    words: [executable, path.resolve('dist/desktop/packaged-launcher.js')],
    env: { ELECTRON_RUN_AS_NODE: '1', PATH: '', DISPLAY: '' },
  },
};
