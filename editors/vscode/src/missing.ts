// Says why there is no server, with a button for each way out.

import * as vscode from "vscode";
import type { Missing } from "./locate";
import { withoutLinks } from "./notify";
import { SERVER_PATH } from "./settings";

export async function explainMissing({ problem, needsTrust }: Missing): Promise<void> {
  const buttons = [
    ...(needsTrust ? [{ title: "Manage Trust", command: "workbench.trust.manage" }] : []),
    { title: "Open Settings", command: "workbench.action.openSettings", parameter: SERVER_PATH },
    { title: "Try Again", command: "bnf-ls.restart" },
  ];
  const chosen = await vscode.window.showErrorMessage(withoutLinks(problem), ...buttons);
  if (chosen !== undefined) {
    await vscode.commands.executeCommand(chosen.command, "parameter" in chosen ? chosen.parameter : undefined);
  }
}
