#!/usr/bin/env bash
# Rust formatting and lints.
source "$(dirname "$0")/../../scripts/lib.sh"

cargo fmt --all --check
cargo clippy --workspace --all-targets -- -D warnings
