// Runs once, before all scenarios: packages the extension and installs it as a user would.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { installExtension } from "./code-server.ts";
import { fromEnvironment, REPOSITORY } from "./paths.ts";

const home = fs.mkdtempSync(path.join(os.tmpdir(), "bnf-ls-extension-"));

export function globalSetup(): void {
  const server = fromEnvironment("BNF_LS", "the bnf-ls binary");
  const script = path.join(REPOSITORY, "editors/vscode/scripts/package.mjs");
  const vsix = path.join(home, "bnf-ls.vsix");
  execFileSync(process.execPath, [script, server, "--out", vsix]);

  process.env.BNF_LS_EXTENSIONS = path.join(home, "extensions");
  installExtension(home, vsix);
}

export function globalTeardown(): void {
  fs.rmSync(home, { recursive: true });
}
