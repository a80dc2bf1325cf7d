#!/usr/bin/env bash
# The Rust tests that need outside things: Bison, Python, a corpus of real grammars.
source "$(dirname "$0")/../../scripts/lib.sh"

need_command bison bison
need_command python3 python3
cargo test --workspace -- --ignored
