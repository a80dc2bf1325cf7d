// What a click on the status item offers.

import * as vscode from "vscode";
import type { Server } from "./server";
import { SECTION } from "./settings";

interface Entry extends vscode.QuickPickItem {
  run?: [command: string, ...parameters: unknown[]];
}

const FOR_GRAMMAR: Entry[] = [
  { label: "$(graph) Show Report", run: ["bnf-ls.showReport"] },
  { label: "$(play) Try an Input", run: ["bnf-ls.tryInput"] },
  { label: "$(save) Save Report", run: ["bnf-ls.saveReport"] },
  { label: "$(wand) Make LL(1)", run: ["bnf-ls.makeLl1"] },
  { label: "$(eye) Toggle FIRST+ Hints", run: ["bnf-ls.toggleInlayHints"] },
  { label: "$(warning) Show Problems", run: ["workbench.actions.view.problems"] },
];

const FOR_SERVER: Entry[] = [
  { label: "$(debug-restart) Restart Server", run: ["bnf-ls.restart"] },
  { label: "$(output) Show Log", run: ["bnf-ls.showLog"] },
  { label: "$(gear) Open Settings", run: ["workbench.action.openSettings", SECTION] },
];

export async function showMenu(server: Server, document: vscode.TextDocument | undefined): Promise<void> {
  const all = server.client === undefined || document === undefined ? FOR_SERVER : entries(document);
  const placeHolder = server.problem ?? "Choose an action, or change how the file is read";
  const chosen = await vscode.window.showQuickPick<Entry>(all, { placeHolder });
  if (chosen?.run !== undefined) {
    await vscode.commands.executeCommand(...chosen.run);
  }
}

/** With the parts of the lens, which is out of sight in most of a long file. */
async function entries({ uri }: vscode.TextDocument): Promise<Entry[]> {
  const lenses = await vscode.commands.executeCommand<vscode.CodeLens[]>("vscode.executeCodeLensProvider", uri);
  const readings = lenses.flatMap(({ command }): Entry[] => {
    const parameters: unknown[] = command?.arguments ?? [];
    return command?.command === "bnf-ls.changeReading"
      ? [{ label: command.title, run: [command.command, ...parameters] }]
      : [];
  });
  const heading = (label: string) => ({ label, kind: vscode.QuickPickItemKind.Separator });
  return [...FOR_GRAMMAR, heading("how it is read"), ...readings, heading("server"), ...FOR_SERVER];
}
