// The command "Make LL(1)": the server's fix-all action, with a reason where there is none.

import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";

const KIND = "source.fixAll.bnf-ls";
const NOTHING =
  "bnf-ls: there is nothing to rewrite. Make LL(1) mends the warnings of a top-down target, such as ll1.";

export async function makeLl1(
  client: LanguageClient | undefined,
  document: vscode.TextDocument | undefined,
): Promise<void> {
  if (client === undefined || document === undefined) {
    void vscode.window.showInformationMessage("bnf-ls: Make LL(1) needs an open grammar and a running server.");
    return;
  }
  const start = { line: 0, character: 0 };
  const offered = await client.sendRequest<{ disabled?: { reason: string } }[] | null>("textDocument/codeAction", {
    textDocument: client.code2ProtocolConverter.asTextDocumentIdentifier(document),
    range: { start, end: start },
    context: { diagnostics: [], only: [KIND] },
  });
  const [action] = offered ?? [];
  if (action === undefined || action.disabled !== undefined) {
    void vscode.window.showInformationMessage(action?.disabled ? `bnf-ls: ${action.disabled.reason}` : NOTHING);
  } else if (vscode.window.activeTextEditor?.document === document) {
    // The editor's own command resolves the edit, drops it if the text has changed, and says what remains.
    await vscode.commands.executeCommand("editor.action.codeAction", { kind: KIND, apply: "first" });
  }
}
