#!/usr/bin/env bash
# ESLint over all JavaScript and TypeScript, the type checker, and the extension's unit tests.
source "$(dirname "$0")/../../scripts/lib.sh"

need_node_modules editors/vscode
need_node_modules tests/editors

cd editors/vscode
npm run lint
npm run typecheck
npm run typecheck -- --project ../../tests/editors
npm run typecheck -- --project ../../server/crates/render/src/report/assets
npm test
