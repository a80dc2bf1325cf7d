// A mock of another extension: a manifest with no code.

import fs from "node:fs";
import path from "node:path";
import { installedExtensions } from "./code-server.ts";

/** Makes a folder that holds it beside ours, and returns its path. */
export function withOtherExtension(home: string, contributes: object): string {
  const folder = path.join(home, "extensions");
  // It loads first, so it would lose each file ending that our manifest listed.
  const other = path.join(folder, "a.other-1.0.0");
  fs.mkdirSync(other, { recursive: true });
  const manifest = { publisher: "a", name: "other", version: "1.0.0", engines: { vscode: "^1.91.0" }, contributes };
  fs.writeFileSync(path.join(other, "package.json"), JSON.stringify(manifest));
  // With no list of them in the folder, VS Code takes all that it finds.
  for (const ours of fs.readdirSync(installedExtensions()).filter((name) => name.startsWith("bnf-ls."))) {
    fs.symlinkSync(path.join(installedExtensions(), ours), path.join(folder, ours));
  }
  return folder;
}
