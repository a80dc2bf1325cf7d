#!/usr/bin/env bash
# The scenarios in each supported Neovim. Arguments name the ones to run.
source "$(dirname "$0")/../../scripts/lib.sh"

scripts/install/neovim.sh
need_server

if (($# == 0)) && ! has_corpus; then
  not_run "Neovim's first_hour" "needs ../shared"
  mapfile -t others < <(basename -s .lua tests/editors/nvim/scenarios/*.lua | grep -vx first_hour)
  set -- "${others[@]}"
fi

# A failure in one version does not hide what the other does.
status=0
for nvim in "$cache"/neovim/*/bin/nvim; do
  "$nvim" --clean -l tests/editors/nvim/run.lua "$@" || status=1
done
exit "$status"
