#!/usr/bin/env bash
# Installs code-server (VS Code's workbench and extension host) and the Node it needs into the cache.
source "$(dirname "$0")/../lib.sh"

version=4.139.1
node_version=24.16.0

# unpack NPM_PACKAGE FOLDER
unpack() {
  local archive
  archive=$(npm pack --silent "$1")
  mkdir "$2"
  tar -xzf "$archive" -C "$2" --strip-components=1
  rm "$archive"
}

install_code_server() {
  from_conda_forge node "nodejs=$node_version"
  unpack "code-server@$version" app
  local home=$PWD
  PATH="$home/node/bin:$PATH"

  # The install scripts build terminal and login modules that the tests never load.
  for folder in app app/lib/vscode app/lib/vscode/extensions; do
    (cd "$folder" && npm install --omit=dev --ignore-scripts --loglevel=error)
  done
  # Without this one there are no log files to read after a failure.
  (cd app/lib/vscode && npm_config_nodedir="$home/node" npm rebuild @vscode/spdlog)

  mkdir bin
  cat >bin/code-server <<'SCRIPT'
#!/bin/sh
home=$(dirname "$0")/..
exec "$home/node/bin/node" "$home/app/out/node/entry.js" "$@"
SCRIPT
  chmod +x bin/code-server
}

need_command g++ g++
need_command make make
install_once code-server "$version-node-$node_version" install_code_server
