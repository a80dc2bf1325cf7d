// Leads the server's "Make LL(1)" actions to the extension's own command, which can show a preview.

import * as vscode from "vscode";
import type { Middleware } from "vscode-languageclient/node";

export const MAKE_LL1_AT = "bnf-ls.makeLl1At";
export const SHOW_RESULT = "bnf-ls.showFixResult";

/** Just these actions carry this command of the server's, which answers with a notification. */
const SERVERS_COMMAND = "bnf-ls.showWhatRemains";
const FIX_ALL = vscode.CodeActionKind.SourceFixAll;
const FULL_KIND = FIX_ALL.append("bnf-ls");

export const fixActions: Middleware = {
  provideCodeActions: async (document, range, context, token, next) => {
    // Who names the full kind, on save or in a key binding, has asked for the edit itself.
    if (context.only?.value === FULL_KIND.value || isNamedOnSave(document, context)) {
      return next(document, range, { ...context, only: FULL_KIND }, token);
    }
    const actions = await next(document, range, context, token);
    return actions?.map((action) => (isMakeLl1(action) ? withPreview(action) : action));
  },
  resolveCodeAction: (action, token, next) => (action.command?.command === MAKE_LL1_AT ? action : next(action, token)),
  executeCommand: (command, parameters: unknown[], next): unknown =>
    command === SERVERS_COMMAND ? vscode.commands.executeCommand(SHOW_RESULT, ...parameters) : next(command, parameters),
};

function isMakeLl1(action: vscode.Command | vscode.CodeAction): action is vscode.CodeAction {
  return typeof action.command === "object" && action.command.command === SERVERS_COMMAND;
}

/**
 * The action keeps its place in the menus, but has no edit. Its command takes no arguments: VS Code drops those along
 * with their list of actions, which a newer list may replace between the choice and the command.
 */
function withPreview(action: vscode.CodeAction): vscode.CodeAction {
  const { title, kind, diagnostics, isPreferred, disabled } = action;
  const command = { title, command: MAKE_LL1_AT };
  return Object.assign(new vscode.CodeAction(title, kind), { diagnostics, isPreferred, disabled, command });
}

/** If the settings name both kinds, VS Code asks only for the wider one, which the server does not answer. */
function isNamedOnSave(document: vscode.TextDocument, { only, triggerKind }: vscode.CodeActionContext): boolean {
  if (only?.value !== FIX_ALL.value || triggerKind !== vscode.CodeActionTriggerKind.Automatic) {
    return false;
  }
  const settings = vscode.workspace.getConfiguration("editor", document);
  const onSave = settings.get<string[] | Record<string, unknown> | null>("codeActionsOnSave") ?? {};
  if (Array.isArray(onSave)) {
    return onSave.includes(FULL_KIND.value);
  }
  const [ours, wider] = [onSave[FULL_KIND.value], onSave[FIX_ALL.value]];
  // The request does not say whether the save is explicit, so ours must hold for every save that the wider kind does.
  return ours === "always" || ((ours === "explicit" || ours === true) && wider !== "always");
}
