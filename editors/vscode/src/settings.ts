// Reads the `bnf-ls.*` settings.

import * as vscode from "vscode";

export const SECTION = "bnf-ls";
export const SERVER_PATH = `${SECTION}.server.path`;

const ANALYSIS_KEYS = ["notation", "target", "start", "severity", "inlayHints", "logLevel"];

/** The settings that the server takes, as written: it is the one that validates them. */
export function analysisSettings(): Record<string, unknown> {
  const settings = vscode.workspace.getConfiguration(SECTION);
  return Object.fromEntries(ANALYSIS_KEYS.map((key) => [key, settings.get(key)]));
}

export function detectsGrammars(document: vscode.TextDocument): boolean {
  return vscode.workspace.getConfiguration(SECTION, document).get("detectGrammars") !== false;
}

/** Empty when unset. */
export function configuredServerPath(): string {
  const settings = vscode.workspace.getConfiguration();
  // The manifest restricts only the exact key, and a workspace can also write `"bnf-ls.server": { "path": … }`.
  const value = vscode.workspace.isTrusted ? settings.get(SERVER_PATH) : settings.inspect(SERVER_PATH)?.globalValue;
  return typeof value === "string" ? value.trim() : "";
}
