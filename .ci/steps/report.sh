#!/usr/bin/env bash
# The stand-alone report in Chromium.
source "$(dirname "$0")/../../scripts/lib.sh"

need_browser_tests
node_test tests/editors/report/*.test.ts
