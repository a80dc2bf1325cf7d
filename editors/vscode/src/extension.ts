// The entry point: puts the parts together, and ties the server's life to the editor's events.

import * as vscode from "vscode";
import { ActiveGrammar } from "./active";
import { followComments } from "./comments";
import { adoptUnclaimedFiles, isGrammar } from "./languages";
import { makeLl1 } from "./make-ll1";
import { showMenu } from "./menu";
import { ReportPanel } from "./panel";
import { Server } from "./server";
import { SECTION, SERVER_PATH } from "./settings";
import { showStatus } from "./status";

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = (running = new Server(context.asAbsolutePath("server")));
  const active = new ActiveGrammar(server);
  const { registerCommand } = vscode.commands;
  context.subscriptions.push(
    server,
    active,
    showStatus(active, server),
    followComments(active),
    adoptUnclaimedFiles(),
    ...runWhenNeeded(server),
    ...offerReport(server, active),
    registerCommand("bnf-ls.makeLl1", () => makeLl1(server.client, active.document)),
    registerCommand("bnf-ls.showMenu", () => showMenu(server, active.document)),
    registerCommand("bnf-ls.restart", () => server.restart()),
    registerCommand("bnf-ls.showLog", () => {
      server.log.show();
    }),
  );
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}

function offerReport(server: Server, active: ActiveGrammar): { dispose(): unknown }[] {
  const panel = new ReportPanel(() => server.client, isGrammar);
  const command = (name: string, method: "show" | "tryInput") =>
    vscode.commands.registerCommand(name, () => {
      if (active.document !== undefined) {
        panel[method](active.document);
      }
    });
  return [
    panel,
    server.onDidChange(() => {
      panel.refresh();
    }),
    command("bnf-ls.showReport", "show"),
    command("bnf-ls.tryInput", "tryInput"),
  ];
}

/** Any language may own a `.y` file, so the extension wakes in windows that have no grammar. */
function runWhenNeeded(server: Server): vscode.Disposable[] {
  const startFor = (document: vscode.TextDocument) => {
    if (!server.isWanted && isGrammar(document)) {
      void server.restart();
    }
  };
  const relocate = () => (server.isWanted ? server.restart() : undefined);
  vscode.workspace.textDocuments.forEach(startFor);
  return [
    vscode.workspace.onDidOpenTextDocument(startFor),
    vscode.workspace.onDidGrantWorkspaceTrust(relocate),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration(SERVER_PATH)) {
        await relocate();
      } else if (change.affectsConfiguration(SECTION)) {
        await server.sendSettings();
      }
    }),
  ];
}
