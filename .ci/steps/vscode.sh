#!/usr/bin/env bash
# The scenarios in real VS Code. Arguments name the files to run, without .test.ts.
source "$(dirname "$0")/../../scripts/lib.sh"

need_browser_tests
need_node_modules editors/vscode

if (($# == 0)) && ! has_corpus; then
  not_run "VS Code's first-hour" "needs ../shared"
  mapfile -t others < <(basename -s .test.ts tests/editors/vscode/scenarios/*.test.ts | grep -vx first-hour)
  set -- "${others[@]}"
fi

cd tests/editors/vscode
files=()
for name in "${@:-*}"; do
  files+=("scenarios/$name.test.ts")
done
node_test --test-global-setup=./harness/setup.ts "${files[@]}"
