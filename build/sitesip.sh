#!/bin/sh
# Starts Electron as plain Node, which needs no display. The launcher starts Chromium only for the window.
here=$(dirname "$(readlink -f "$0")")
ELECTRON_RUN_AS_NODE=1 exec "$here/sitesip-bin" "$here/resources/app/dist/desktop/packaged-launcher.js" "$@"
