// The entry point: ties the server's life to the editor's events.

import * as vscode from "vscode";
import { Server } from "./server";
import { SECTION, SERVER_PATH } from "./settings";

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const log = vscode.window.createOutputChannel("bnf-ls", { log: true });
  server = new Server(context.asAbsolutePath("server"), log);
  context.subscriptions.push(
    log,
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration(SERVER_PATH)) {
        await server?.restart();
      } else if (change.affectsConfiguration(SECTION)) {
        await server?.sendSettings();
      }
    }),
  );
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
