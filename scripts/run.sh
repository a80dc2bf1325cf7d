#!/bin/sh
# Runs this checkout's bnf-ls in the current folder, after building it if need be.
exec cargo run --quiet --locked --profile "${BNF_LS_PROFILE:-release}" --manifest-path "$(dirname "$0")/../server/Cargo.toml" -- "$@"
