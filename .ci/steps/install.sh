#!/usr/bin/env bash
# Each way to install, used from outside the checkout. The builds are debug ones, and share their dependencies.
source "$(dirname "$0")/../../scripts/lib.sh"

install_pre_commit() {
  from_conda_forge app pre-commit=4
}
install_once pre-commit 4 install_pre_commit
need_server

checkout=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
scripts/release.sh
tar -xzf target/dist/*.tar.gz -C "$scratch" --strip-components=1

export CARGO_TARGET_DIR=$checkout/target/install
mkdir "$scratch/work" "$scratch/crates"
cd "$scratch/work"
echo 'sum → sum + number | number' >sum.bnf

# finds_the_fault COMMAND...
finds_the_fault() {
  local output status=0
  output=$("$@" 2>&1) || status=$?
  if ((status != 1)) || [[ $output != *left-recursion* ]]; then
    echo "$* gives $status: $output" >&2
    return 1
  fi
}

# installs NAME CARGO_ARGUMENT...
installs() {
  cargo install --quiet --debug --root "$scratch/$1" "${@:2}"
  finds_the_fault "$scratch/$1/bin/bnf-ls" check sum.bnf
  echo "ok: $1"
}

finds_the_fault "$scratch/bnf-ls" check sum.bnf
installs path --locked --path "$checkout/server"
installs git --git "file://$checkout"

# The packed crates stand in for a registry.
(cd "$checkout" && cargo package --quiet --allow-dirty --no-verify --workspace --exclude bnf-ls-fuzz --exclude bnf-ls-testing)
patches=()
for crate in bnf-ls bnf-ls-{analysis,codegen,grammar,ide,render,syntax} tree-sitter-bnf; do
  mkdir "$scratch/crates/$crate"
  tar -xzmf "$CARGO_TARGET_DIR/package/$crate"-[0-9]*.crate -C "$scratch/crates/$crate" --strip-components=1
  [[ $crate == bnf-ls ]] || patches+=(--config "patch.crates-io.$crate.path='$scratch/crates/$crate'")
done
installs package --path "$scratch/crates/bnf-ls" "${patches[@]}"

git init --quiet .
git add sum.bnf
PRE_COMMIT_HOME=$scratch/hooks BNF_LS_PROFILE=dev \
  finds_the_fault "$cache/pre-commit/app/bin/pre-commit" try-repo "$checkout" --all-files
echo "ok: pre-commit"
