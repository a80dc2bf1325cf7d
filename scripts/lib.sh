# shellcheck shell=bash
# Shared by the install scripts and the CI steps. Sourcing it enters the repository's root.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

cache="${XDG_CACHE_HOME:-$HOME/.cache}/bnf-ls-ci"
mkdir -p "$cache"
for tool in tree-sitter emmylua code-server; do
  PATH="$cache/$tool/bin:$PATH"
done

# need_command COMMAND DEBIAN_PACKAGE...
need_command() {
  command -v "$1" >/dev/null || need_debian "${@:2}"
}

# need_debian DEBIAN_PACKAGE...
need_debian() {
  if ((EUID != 0)) || ! command -v apt-get >/dev/null; then
    echo "Install this first (Debian's name): $*" >&2
    return 1
  fi
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}

# from_conda_forge FOLDER PACKAGE=VERSION: for a program that is too old in Debian.
from_conda_forge() {
  if ! command -v micromamba >/dev/null; then
    echo "Install micromamba first: it fetches $2 from conda-forge." >&2
    return 1
  fi
  micromamba create --quiet --yes --prefix "$PWD/$1" --override-channels --channel conda-forge "$2"
}

# need_node_modules FOLDER: installs from the lock file, unless that was done since it last changed.
need_node_modules() {
  [[ $1/node_modules/.package-lock.json -nt $1/package-lock.json ]] || (cd "$1" && npm ci --ignore-scripts)
}

# need_crate FOLDER CRATE VERSION [CARGO_FLAG...]: a debug build, which takes a fraction of the time.
need_crate() {
  cargo install --quiet --root "$cache/$1" "$2" --version "$3" --locked --debug "${@:4}"
}

# install_once FOLDER VERSION FUNCTION: runs FUNCTION in a fresh cache folder. The stamp is written
# last, so an interrupted install starts over.
install_once() {
  local folder="$cache/$1"
  if [[ -f $folder/.installed && $(<"$folder/.installed") == "$2" ]]; then
    return
  fi
  echo "Installing $1 $2"
  rm -rf "$folder"
  mkdir -p "$folder"
  (
    cd "$folder"
    "$3"
  )
  echo "$2" >"$folder/.installed"
}

# Exports BNF_LS as an absolute path, building the server unless the variable already names one.
need_server() {
  if [[ -z ${BNF_LS:-} ]]; then
    cargo build --bin bnf-ls
    BNF_LS="${CARGO_TARGET_DIR:-target}/debug/bnf-ls"
  fi
  BNF_LS=$(realpath "$BNF_LS")
  export BNF_LS
}

need_release_server() {
  if [[ -z ${BNF_LS:-} ]]; then
    cargo build --locked --release --bin bnf-ls
    BNF_LS="${CARGO_TARGET_DIR:-target}/release/bnf-ls"
  fi
  need_server
}

# not_run TEST REASON: says that a test is left out. `.ci/run` lists them all again at its end.
not_run() {
  echo "not run: $1 ($2)" | tee -a "${BNF_LS_NOT_RUN:-/dev/null}"
}

has_corpus() {
  [[ -d ${BNF_LS_CORPUS:-../shared/corpus} ]]
}

# What the tests in a browser need.
need_browser_tests() {
  [[ -n ${CHROMIUM:-} ]] || need_command chromium chromium fonts-dejavu-core
  scripts/install/code-server.sh
  need_node_modules tests/editors
  need_server
}

# node_test ARGUMENT...: code-server's Node is new enough to run TypeScript as it is.
node_test() {
  "$cache/code-server/node/bin/node" --test --test-concurrency=1 --test-reporter=spec "$@"
}
