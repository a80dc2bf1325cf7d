#!/usr/bin/env bash
# Lints for all Lua, and type checks for the plugin against each supported Neovim.
source "$(dirname "$0")/../../scripts/lib.sh"

need_command luacheck lua-check
luacheck --quiet editors/nvim tests/editors/nvim

scripts/install/neovim.sh
need_crate emmylua emmylua_check 0.25.1
for runtime in "$cache"/neovim/*/share/nvim/runtime; do
  VIMRUNTIME="$runtime" emmylua_check --warnings-as-errors editors/nvim
done
