#!/usr/bin/env bash
# The Rust tests that need outside things: Bison, Python, real grammars. Each fails without its data, so those whose
# data is missing are left out here, by name.
source "$(dirname "$0")/../../scripts/lib.sh"

need_command bison bison
need_command python3 python3

missing=()
has_corpus || missing+=(../shared)
[[ -n ${BNF_LS_GRAMMARS_V4:-} ]] || missing+=(BNF_LS_GRAMMARS_V4)
[[ -n ${BNF_LS_YACC:-} ]] || missing+=(BNF_LS_YACC)

skips=()
for data in "${missing[@]}"; do
  # A test says what it needs in the attribute right above it, as in `#[ignore = "needs ../shared"]`.
  for test in $(git grep -h -A1 "#\[ignore = \"needs .*$data" -- '*.rs' | sed -n 's/^ *fn \([a-z_0-9]*\).*/\1/p'); do
    not_run "$test" "needs $data"
    skips+=(--skip "$test")
  done
done
cargo test --workspace -- --ignored "${skips[@]}"
