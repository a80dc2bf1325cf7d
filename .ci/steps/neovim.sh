#!/usr/bin/env bash
# The scenarios in real Neovim. Arguments name the ones to run.
source "$(dirname "$0")/../../scripts/lib.sh"

scripts/install/neovim.sh
need_server
nvim --clean -l tests/editors/nvim/run.lua "$@"
