// The status bar's item: the active grammar's notation and classes.

import * as vscode from "vscode";
import type { ActiveGrammar, Status } from "./active";
import type { Server } from "./server";

/** Classes that come sooner than this replace the last ones with no flicker. */
const PATIENCE_MS = 300;
/** Just left of the language mode. */
const PRIORITY = 100.15;

export function showStatus(active: ActiveGrammar, server: Server): vscode.Disposable {
  const item = vscode.window.createStatusBarItem("status", vscode.StatusBarAlignment.Right, PRIORITY);
  item.name = "bnf-ls";
  item.command = "bnf-ls.showMenu";
  let waiting: NodeJS.Timeout | undefined;
  let shown: string | null | undefined;

  const draw = () => {
    shown = active.status?.notation;
    [item.text, item.tooltip] = words(active.status, server.problem);
    const background = new vscode.ThemeColor("statusBarItem.errorBackground");
    item.backgroundColor = server.problem === undefined ? undefined : background;
    if (active.document === undefined) {
      item.hide();
    } else {
      item.show();
    }
  };
  const update = () => {
    clearTimeout(waiting);
    if (active.status?.classes === null && active.status.notation === shown) {
      waiting = setTimeout(draw, PATIENCE_MS);
    } else {
      draw();
    }
  };
  draw();
  const stopWaiting = new vscode.Disposable(() => {
    clearTimeout(waiting);
  });
  return vscode.Disposable.from(active.onDidChange(update), stopWaiting, item);
}

function words(status: Status | undefined, problem: string | undefined): [text: string, tooltip: string] {
  if (problem !== undefined) {
    return ["$(error) bnf-ls is not running", problem];
  }
  if (status === undefined) {
    return ["$(loading~spin) bnf-ls", "Reading the grammar"];
  }
  const { notation, target, classes, unreadable } = status;
  if (notation === null || target === null) {
    return ["$(type-hierarchy-sub) no grammar", `bnf-ls: ${unreadable ?? ""}`];
  }
  return [
    `$(type-hierarchy-sub) ${notation}: ${classes ?? "$(loading~spin)"}`,
    `Read as ${notation}, and checked for the target ${target}. Click for actions.`,
  ];
}
