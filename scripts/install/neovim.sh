#!/usr/bin/env bash
# Installs a Neovim of each supported series into the cache, as neovim/VERSION/bin/nvim.
source "$(dirname "$0")/../lib.sh"

versions=(0.11.7 0.12.2)

install_neovim() {
  for version in "${versions[@]}"; do
    from_conda_forge "$version" "nvim=$version"
  done
}

install_once neovim "${versions[*]}" install_neovim
