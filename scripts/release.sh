#!/usr/bin/env bash
# Builds the release archive and the .vsix for this machine into target/dist, with their checksums.
# BNF_LS may name a binary, which saves the build.
[[ -z ${BNF_LS:-} ]] || BNF_LS=$(realpath "$BNF_LS")
source "$(dirname "$0")/lib.sh"

need_release_server
need_node_modules editors/vscode

version=$("$BNF_LS" --version | cut -d ' ' -f 2)
extension_version=$(node -p 'require("./editors/vscode/package.json").version')
if [[ $version != "$extension_version" ]]; then
  echo "The server is version $version, but the extension is $extension_version." >&2
  exit 1
fi

name=bnf-ls-$version-$(rustc --print host-tuple)
dist=$PWD/target/dist
rm -rf "$dist"
mkdir -p "$dist/$name/completions"
cp "$BNF_LS" "$dist/$name/bnf-ls"
cp -R README.md LICENSE docs examples "$dist/$name"
"$BNF_LS" completions bash >"$dist/$name/completions/bnf-ls.bash"
"$BNF_LS" completions zsh >"$dist/$name/completions/_bnf-ls"
"$BNF_LS" completions fish >"$dist/$name/completions/bnf-ls.fish"
node editors/vscode/scripts/package.mjs "$BNF_LS" --out "$dist/$name.vsix"

cd "$dist"
tar -czf "$name.tar.gz" "$name"
rm -r "$name"
shasum -a 256 "$name.tar.gz" "$name.vsix" >SHA256SUMS
ls "$dist"/*
