#!/usr/bin/env bash
# The scenarios in real VS Code. Arguments name the files to run, without .test.ts.
source "$(dirname "$0")/../../scripts/lib.sh"

need_browser_tests
need_node_modules editors/vscode

cd tests/editors/vscode
files=()
for name in "${@:-*}"; do
  files+=("scenarios/$name.test.ts")
done
node_test --test-global-setup=./harness/setup.ts "${files[@]}"
