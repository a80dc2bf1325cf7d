// Notifications whose words stay text.

import * as vscode from "vscode";

export function inform(message: string): void {
  void vscode.window.showInformationMessage(`bnf-ls: ${withoutLinks(message)}`);
}

export function showFailure(task: string, error: unknown): void {
  const reason = error instanceof Error ? error.message : String(error);
  void vscode.window.showErrorMessage(`bnf-ls: could not ${task}: ${withoutLinks(reason)}`);
}

/** A notification turns `[text](command:…)` into a link, and a message may quote a grammar, a path or a setting. */
export function withoutLinks(message: string): string {
  return message.replaceAll("](", "] (");
}
