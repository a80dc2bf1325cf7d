#!/usr/bin/env bash
# Installs Neovim into the cache.
source "$(dirname "$0")/../lib.sh"

version=0.11.7

install_neovim() {
  from_conda_forge app "nvim=$version"
  mkdir bin
  ln -s ../app/bin/nvim bin/nvim
}

install_once neovim "$version" install_neovim
