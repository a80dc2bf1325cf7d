#!/usr/bin/env bash
# Lints and type checks for all Python, and for the parsers that `generate` writes.
source "$(dirname "$0")/../../scripts/lib.sh"

tools=(ruff==0.17.8 mypy==2.5.0)
install_tools() {
  python3 -m venv . || { need_debian python3-venv && python3 -m venv .; }
  bin/pip install --quiet --disable-pip-version-check "${tools[@]}"
}
need_command python3 python3
install_once python "${tools[*]}" install_tools
need_server

parsers=$(mktemp -d)
trap 'rm -rf "$parsers"' EXIT
for grammar in examples/expression-ll1.bnf examples/json.ebnf server/crates/codegen/tests/generate/grammars/*; do
  name=$(basename "$grammar")
  "$BNF_LS" generate "$grammar" --language python >"$parsers/${name//[.-]/_}.py"
done

mapfile -t sources < <(git ls-files '*.py')
"$cache/python/bin/ruff" check --no-cache "${sources[@]}" "$parsers"
"$cache/python/bin/mypy" --strict --cache-dir "$cache/python/mypy-cache" "${sources[@]}" "$parsers"
