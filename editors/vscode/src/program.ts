// Which server program this window may run, and in which folder.

import * as path from "node:path";
import * as vscode from "vscode";
import { locateServer, type Missing } from "./locate";
import { configuredServerPath } from "./settings";

export interface Program {
  command: string;
  options: { cwd?: string };
}

/** Every run of the server goes through this, so that the rules of workspace trust hold for all of them. */
export function findProgram(bundledFolder: string): Program | Missing {
  const { isTrusted, workspaceFolders = [] } = vscode.workspace;
  const located = locateServer({
    configured: configuredServerPath(),
    bundledFolder,
    workspaceFolders: workspaceFolders.map((folder) => folder.uri.fsPath),
    isTrusted,
    searchPath: process.env.PATH ?? "",
  });
  if ("problem" in located) {
    return located;
  }
  // Started in the workspace, a script would find its interpreter there through a relative entry of PATH.
  return { command: located.program, options: isTrusted ? {} : { cwd: path.dirname(located.program) } };
}
