#!/bin/sh
# Starts Electron as plain Node, which needs no display. The launcher starts Chromium only for the window.
here=$(dirname "$(readlink -f "$0")")

# Where user namespaces are denied, an AppImage's AppRun puts this switch first, unasked.
if [ "$1" = --no-sandbox ] && [ -f "$here/AppRun" ] && ! unshare --user --map-root-user true 2>/dev/null; then shift; fi

# A click on the icon goes straight to the window, unless the launcher would have something to explain.
if [ $# = 0 ] && [ -n "$DISPLAY$WAYLAND_DISPLAY" ]; then
  unset ELECTRON_RUN_AS_NODE
  if [ "$(id -u)" = 0 ]; then exec "$here/sitesip-bin" --no-sandbox; fi
  if [ -u "$here/chrome-sandbox" ] || unshare --user --map-root-user true 2>/dev/null; then exec "$here/sitesip-bin"; fi
fi
ELECTRON_RUN_AS_NODE=1 exec "$here/sitesip-bin" "$here/resources/app.asar/dist/desktop/packaged-launcher.js" "$@"
