#!/usr/bin/env bash
# The README's test command.
source "$(dirname "$0")/../../scripts/lib.sh"

cargo test
