#!/usr/bin/env bash
# The scenarios in each supported Neovim. Arguments name the ones to run.
source "$(dirname "$0")/../../scripts/lib.sh"

scripts/install/neovim.sh
need_server

# A failure in one version does not hide what the other does.
status=0
for nvim in "$cache"/neovim/*/bin/nvim; do
  "$nvim" --clean -l tests/editors/nvim/run.lua "$@" || status=1
done
exit "$status"
