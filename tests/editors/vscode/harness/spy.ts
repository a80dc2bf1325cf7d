// Counts the runs of a server program.

import fs from "node:fs";
import path from "node:path";
import { fromEnvironment } from "./paths.ts";
import type { Workbench } from "./workbench.ts";

const server = fromEnvironment("BNF_LS", "the bnf-ls binary");

/** A script that notes its arguments beside itself, and then runs the real server. */
export const SPY = `#!/bin/sh\necho "$*" >> "$(dirname "$0")/starts"\nexec '${server}' "$@"\n`;

/** How often a spy in this folder of the workspace has run, with these arguments or with any. */
export function starts(code: Workbench, folder: string, withArguments = ""): number {
  const file = path.join(code.workspace, folder, "starts");
  const runs = fs.existsSync(file) ? fs.readFileSync(file, "utf8").trimEnd().split("\n") : [];
  return runs.filter((run) => run.includes(withArguments)).length;
}
