#!/usr/bin/env bash
# The scenarios in real VS Code. Arguments name the files to run, without .test.ts.
source "$(dirname "$0")/../../scripts/lib.sh"

[[ -n ${CHROMIUM:-} ]] || need_command chromium chromium fonts-dejavu-core
scripts/install/code-server.sh
need_node_modules editors/vscode
need_node_modules tests/editors
need_server

cd tests/editors/vscode
files=()
for name in "${@:-*}"; do
  files+=("scenarios/$name.test.ts")
done
# code-server's Node is new enough to run TypeScript as it is.
"$cache/code-server/node/bin/node" --test --test-concurrency=1 --test-reporter=spec \
  --test-global-setup=./harness/setup.ts "${files[@]}"
