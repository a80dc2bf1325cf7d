#!/usr/bin/env bash
# Takes the pictures of the README and the walkthrough again, in real VS Code and in Chromium, and renders the icon.
source "$(dirname "$0")/lib.sh"

need_command pngquant pngquant
need_browser_tests
need_node_modules editors/vscode

(cd tests/editors/vscode && node_test --test-global-setup=./harness/setup.ts screenshots.ts)
# A palette of 256 colours makes them much smaller.
pngquant --force --nofs --strip --ext .png docs/images/*.png editors/vscode/media/*.png
