#!/usr/bin/env bash
# Runs a release build beside Bison and lelwel-ls, and prints the tables of docs/performance.md.
# BNF_LS may name a release binary, which saves the build.
here=$PWD
[[ -z ${BNF_LS:-} ]] || BNF_LS=$(realpath "$BNF_LS")
source "$(dirname "$0")/lib.sh"

need_command python3 python3
need_command bison bison
need_command /usr/bin/time time
cargo install --quiet --root "$cache/lelwel" lelwel --version 0.10.4 --locked --features lsp,cli
need_release_server

program=$PWD/scripts/benchmark
cd "$here"
exec python3 -B "$program" --binary "$BNF_LS" --lelwel "$cache/lelwel/bin/lelwel-ls" "$@"
