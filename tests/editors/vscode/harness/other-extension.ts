// A mock of another extension: a manifest, and code if there is any.

import fs from "node:fs";
import path from "node:path";
import { installedExtensions } from "./code-server.ts";

export interface OtherExtension {
  contributes?: object;
  /** The body of its `activate`, in which `vscode` is the API. */
  activate?: string;
}

/** Makes a folder that holds it beside ours, and returns its path. */
export function withOtherExtension(home: string, { contributes = {}, activate = "" }: OtherExtension): string {
  const folder = path.join(home, "extensions");
  // It loads first, so it would lose each file ending that our manifest listed.
  const other = path.join(folder, "a.other-1.0.0");
  fs.mkdirSync(other, { recursive: true });
  const identity = { publisher: "a", name: "other", version: "1.0.0", engines: { vscode: "^1.91.0" } };
  const manifest = { ...identity, main: "main.js", activationEvents: ["*"], contributes };
  const main = `const vscode = require("vscode"); exports.activate = () => { ${activate} };`;
  fs.writeFileSync(path.join(other, "main.js"), main);
  fs.writeFileSync(path.join(other, "package.json"), JSON.stringify(manifest));
  // With no list of them in the folder, VS Code takes all that it finds.
  for (const ours of fs.readdirSync(installedExtensions()).filter((name) => name.startsWith("bnf-ls."))) {
    fs.symlinkSync(path.join(installedExtensions(), ours), path.join(folder, ours));
  }
  return folder;
}
