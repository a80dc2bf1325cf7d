#!/usr/bin/env bash
# Lints for the shell scripts.
source "$(dirname "$0")/../../scripts/lib.sh"

need_command shellcheck shellcheck
shellcheck --external-sources --source-path=SCRIPTDIR .ci/run .ci/steps/*.sh scripts/*.sh scripts/install/*.sh
