#!/usr/bin/env bash
# Lints for all Lua, and type checks for the Neovim plugin.
source "$(dirname "$0")/../../scripts/lib.sh"

need_command luacheck lua-check
luacheck --quiet editors/nvim tests/editors/nvim

scripts/install/neovim.sh
need_crate emmylua emmylua_check 0.25.1
VIMRUNTIME="$cache/neovim/app/share/nvim/runtime" emmylua_check --warnings-as-errors editors/nvim
