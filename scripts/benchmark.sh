#!/usr/bin/env bash
# Runs a release build beside Bison, lelwel-ls, Lark and the last release, and prints the tables of docs/performance.md.
# BNF_LS may name a release binary, and BNF_LS_RELEASED one of the last release. Each saves a build.
here=$PWD
[[ -z ${BNF_LS:-} ]] || BNF_LS=$(realpath "$BNF_LS")
[[ -z ${BNF_LS_RELEASED:-} ]] || BNF_LS_RELEASED=$(realpath "$BNF_LS_RELEASED")
source "$(dirname "$0")/lib.sh"

need_command python3 python3
need_command bison bison
need_command /usr/bin/time time
cargo install --quiet --root "$cache/lelwel" lelwel --version 0.10.4 --locked --features lsp,cli
need_release_server

lark=lark==1.3.1
install_lark() {
  python3 -m venv . || { need_debian python3-venv && python3 -m venv .; }
  bin/pip install --quiet --disable-pip-version-check "$lark"
}
install_once lark "$lark" install_lark

released_commit=1eda082
repository=$PWD
build_released() {
  mkdir source
  git -C "$repository" archive "$released_commit" | tar -x -C source
  (cd source && cargo build --locked --release --bin bnf-ls --target-dir target)
  mv source/target/release/bnf-ls .
  rm -rf source
}
if [[ -z ${BNF_LS_RELEASED:-} ]]; then
  install_once released "$released_commit" build_released
  BNF_LS_RELEASED=$cache/released/bnf-ls
fi

program=$PWD/scripts/benchmark
cd "$here"
exec python3 -B "$program" --binary "$BNF_LS" --released "$BNF_LS_RELEASED" \
  --lelwel "$cache/lelwel/bin/lelwel-ls" --lark "$cache/lark/bin/python" "$@"
