#!/usr/bin/env bash
# Runs `bnf-ls check` beside its peers on one Yacc file, and prints their times and peak memory.
# Then it times `bnf-ls parse` on long lists.
# usage: scripts/benchmark.sh GRAMMAR.y    BNF_LS may name a release binary, which saves the build.
if (($# != 1)) || [[ ! -f $1 ]]; then
  echo "usage: $0 GRAMMAR.y" >&2
  exit 2
fi
grammar=$(realpath "$1")
[[ -z ${BNF_LS:-} ]] || BNF_LS=$(realpath "$BNF_LS")
source "$(dirname "$0")/lib.sh"

need_command bison bison
need_command hyperfine hyperfine
need_command /usr/bin/time time
if [[ -z ${BNF_LS:-} ]]; then
  cargo build --release --bin bnf-ls
  BNF_LS=$(realpath "${CARGO_TARGET_DIR:-target}/release/bnf-ls")
fi

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
export LC_ALL=C

# measure NAME COMMAND...: prints a row. The first one is what the others are compared with.
measure() {
  # A run that fails may have stopped early, so it is not timed.
  if ! /usr/bin/time --format %M --output memory "${@:2}" >output 2>&1; then
    cat output >&2
    echo "$1 fails" >&2
    exit 1
  fi
  hyperfine --shell none --runs 10 --style none --export-csv times --command-name run "$(printf '%q ' "${@:2}")"
  local median
  median=$(awk -F, 'NR == 2 { print $4 }' times)
  first=${first:-$median}
  awk -v name="$1" -v median="$median" -v first="$first" \
    '{ printf "| `%s` | %.0f ms | %.1f | %.0f MiB |\n", name, median * 1000, median / first, $1 / 1024 }' memory
}

table() {
  first=
  printf '\n| Command | Median of 10 | Ratio | Peak memory |\n|---|--:|--:|--:|\n'
}

table
measure "bnf-ls check" "$BNF_LS" check "$grammar"
measure "bison -fsyntax-only" bison -fsyntax-only "$grammar"

echo 'list → list item | item' >left.bnf
echo 'list → item list | item' >right.bnf
for side in left right; do
  table
  for tokens in 10000 100000; do
    awk -v tokens="$tokens" 'BEGIN { while (tokens--) print "item" }' >input
    measure "bnf-ls parse, $side-recursive, $tokens tokens" "$BNF_LS" parse "$side.bnf" --input-file input
  done
done
