// Starts, stops and configures the language server.

import * as vscode from "vscode";
import {
  CodeLensRefreshRequest,
  DidChangeConfigurationNotification,
  LanguageClient,
  type MessageActionItem,
  ShowMessageRequest,
  type ShowMessageRequestParams,
  State,
} from "vscode-languageclient/node";
import { linkCodes } from "./explain";
import { fixActions } from "./fix-actions";
import { SELECTOR } from "./languages";
import { LensRefresher } from "./lenses";
import { explainMissing } from "./missing";
import { findProgram, type Program } from "./program";
import { analysisSettings, SECTION } from "./settings";

const NEVER_CANCELLED = new vscode.CancellationTokenSource().token;

export class Server implements vscode.Disposable {
  /** Whether it was ever asked to start. */
  isWanted = false;
  /** Why it is not running, unless it is about to. */
  problem: string | undefined;

  private readonly changed = new vscode.EventEmitter<void>();
  /** Fires when `client` or `problem` changes. */
  readonly onDidChange = this.changed.event;
  private readonly lenses = new LensRefresher(() => this.client);
  private started: LanguageClient | undefined;
  private channel: vscode.LogOutputChannel | undefined;
  private pending = Promise.resolve();

  constructor(private readonly bundledFolder: string) {}

  /** Absent unless it takes requests. */
  get client(): LanguageClient | undefined {
    return this.started?.isRunning() ? this.started : undefined;
  }

  get log(): vscode.LogOutputChannel {
    return (this.channel ??= vscode.window.createOutputChannel("bnf-ls", { log: true }));
  }

  restart(): Promise<void> {
    this.isWanted = true;
    void this.stop();
    return this.inTurn(() => this.start());
  }

  /** Starts it unless that was tried before, and waits for a start that is under way. */
  async whenStarted(): Promise<LanguageClient | undefined> {
    await (this.isWanted ? this.pending : this.restart());
    return this.client;
  }

  stop(): Promise<void> {
    return this.inTurn(async () => {
      const client = this.started;
      this.started = undefined;
      this.announce(undefined);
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

  dispose(): void {
    this.lenses.dispose();
    this.changed.dispose();
    this.channel?.dispose();
  }

  /** A setting can change while the server starts, and a client cannot be stopped until it has. */
  private inTurn(step: () => Promise<void>): Promise<void> {
    this.pending = this.pending.then(step).catch((error: unknown) => {
      this.log.error(String(error));
    });
    return this.pending;
  }

  private announce(problem: string | undefined): void {
    this.problem = problem;
    void vscode.commands.executeCommand("setContext", "bnf-ls.isWanted", this.isWanted);
    void vscode.commands.executeCommand("setContext", "bnf-ls.isRunning", this.client !== undefined);
    this.changed.fire();
  }

  private async start(): Promise<void> {
    const located = findProgram(this.bundledFolder);
    if ("problem" in located) {
      this.log.error(located.problem);
      this.announce(located.problem);
      void explainMissing(located);
      return;
    }

    this.log.info(`Starting ${located.command}`);
    const client = this.clientOf(located);
    const stopped = `${located.command} has stopped. The log says more.`;
    // The client starts a server again that has crashed, a few times.
    client.onDidChangeState(({ newState }) => {
      if (client === this.started) {
        this.announce(newState === State.Running || newState === State.Starting ? undefined : stopped);
        if (newState === State.Running) {
          void this.inTurn(() => this.takeOverRequests(client));
        }
      }
    });
    try {
      await client.start();
    } catch (error) {
      this.announce(stopped);
      throw error;
    }
    await this.takeOverRequests(client);
    this.started = client;
    this.announce(undefined);
  }

  /** The client sets its own handlers each time that it starts, also after a crash, so ours must follow them. */
  private async takeOverRequests(client: LanguageClient): Promise<void> {
    if (client.isRunning()) {
      // This only waits for the start that is under way.
      await client.start();
      client.onRequest(ShowMessageRequest.type, choose);
      client.onRequest(CodeLensRefreshRequest.type, () => {
        this.lenses.refresh();
      });
    }
  }

  private clientOf(program: Program): LanguageClient {
    return new LanguageClient(
      SECTION,
      "bnf-ls",
      { ...program, args: ["--stdio"] },
      {
        documentSelector: SELECTOR,
        initializationOptions: analysisSettings,
        outputChannel: this.log,
        middleware: {
          ...fixActions,
          handleDiagnostics: linkCodes,
          // The section also holds the extension's own settings, which the server would warn of.
          workspace: { configuration: ({ items }) => items.map(analysisSettings) },
          // An answer that comes after VS Code has given up on it still serves the next request.
          provideCodeLenses: (document, _token, next) =>
            this.lenses.provide(document, () => next(document, NEVER_CANCELLED)),
        },
      },
    );
  }
}

/** The lens asks with more choices than a notification has room for. */
async function choose({ message, actions = [] }: ShowMessageRequestParams): Promise<MessageActionItem | null> {
  const titles = actions.map((action) => action.title);
  const title = await vscode.window.showQuickPick(titles, { title: message });
  return title === undefined ? null : { title };
}
