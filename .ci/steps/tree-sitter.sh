#!/usr/bin/env bash
# Each generated parser is current, and passes its corpus tests.
source "$(dirname "$0")/../../scripts/lib.sh"

need_crate tree-sitter tree-sitter-cli 0.27.1 --no-default-features

# Generating in a copy leaves the work tree alone, and needs no commit to compare with.
copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
cp -R tree-sitter-bnf "$copy"
export TREE_SITTER_LIBDIR="$copy/compiled"

for definition in tree-sitter-bnf/*/grammar.js; do
  grammar=$(dirname "$definition")
  (cd "$copy/$grammar" && tree-sitter generate)
  if ! diff --recursive --brief "$grammar/src" "$copy/$grammar/src"; then
    echo "$grammar/src is stale: run 'tree-sitter generate' in $grammar and commit the result." >&2
    exit 1
  fi
  (cd "$copy/$grammar" && tree-sitter test)
done
