// Reads the `bnf-ls.*` settings.

import * as vscode from "vscode";

export const SECTION = "bnf-ls";
export const SERVER_PATH = `${SECTION}.server.path`;

const ANALYSIS_KEYS = ["notation", "target", "start", "severity"];

/** The settings that the server takes, as written: it is the one that validates them. */
export function analysisSettings(): Record<string, unknown> {
  const settings = vscode.workspace.getConfiguration(SECTION);
  return Object.fromEntries(ANALYSIS_KEYS.map((key) => [key, settings.get(key)]));
}

/** Empty when unset. VS Code hides an untrusted workspace's value, as the manifest asks. */
export function configuredServerPath(): string {
  const value = vscode.workspace.getConfiguration().get(SERVER_PATH);
  return typeof value === "string" ? value.trim() : "";
}
