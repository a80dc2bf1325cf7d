// Starts, stops and configures the language server.

import * as vscode from "vscode";
import {
  DidChangeConfigurationNotification,
  LanguageClient,
  type MessageActionItem,
  ShowMessageRequest,
  type ShowMessageRequestParams,
} from "vscode-languageclient/node";
import { locateServer } from "./locate";
import { analysisSettings, configuredServerPath, SECTION, SERVER_PATH } from "./settings";

export class Server {
  private client: LanguageClient | undefined;
  private pending = Promise.resolve();

  constructor(
    private readonly bundledFolder: string,
    private readonly log: vscode.LogOutputChannel,
  ) {}

  restart(): Promise<void> {
    void this.stop();
    return this.inTurn(() => this.start());
  }

  stop(): Promise<void> {
    return this.inTurn(async () => {
      const client = this.client;
      this.client = undefined;
      await client?.dispose();
    });
  }

  sendSettings(): Promise<void> {
    return this.inTurn(async () => {
      await this.client?.sendNotification(DidChangeConfigurationNotification.type, {
        settings: { [SECTION]: analysisSettings() },
      });
    });
  }

  /** A setting can change while the server starts, and a client cannot be stopped until it has. */
  private inTurn(step: () => Promise<void>): Promise<void> {
    this.pending = this.pending.then(step).catch((error: unknown) => {
      this.log.error(String(error));
    });
    return this.pending;
  }

  private async start(): Promise<void> {
    const { isTrusted, workspaceFolders } = vscode.workspace;
    const located = locateServer({
      configured: configuredServerPath(),
      bundledFolder: this.bundledFolder,
      trustedFolder: isTrusted ? workspaceFolders?.[0]?.uri.fsPath : undefined,
      searchPath: process.env.PATH ?? "",
    });
    if ("problem" in located) {
      this.log.error(located.problem);
      void offerSettings(located.problem);
      return;
    }

    this.log.info(`Starting ${located.program}`);
    const client = new LanguageClient(
      SECTION,
      "bnf-ls",
      { command: located.program, args: ["--stdio"] },
      {
        documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "bnf" })),
        initializationOptions: analysisSettings,
        outputChannel: this.log,
      },
    );
    await client.start();
    client.onRequest(ShowMessageRequest.type, choose);
    this.client = client;
  }
}

/** The lens asks with more choices than a notification has room for. */
async function choose({ message, actions = [] }: ShowMessageRequestParams): Promise<MessageActionItem | null> {
  const titles = actions.map((action) => action.title);
  const title = await vscode.window.showQuickPick(titles, { title: message });
  return title === undefined ? null : { title };
}

async function offerSettings(problem: string): Promise<void> {
  if (await vscode.window.showErrorMessage(problem, "Open Settings")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", SERVER_PATH);
  }
}
