// Follows the grammar in the active editor, and what the server says of it.

import * as vscode from "vscode";
import { RequestType } from "vscode-languageclient/node";
import { isGrammar } from "./languages";
import type { Server } from "./server";

export interface Status {
  notation: string | null;
  target: string | null;
  classes: string | null;
  comment: { line: string | null; block: [string, string] | null };
  unreadable: string | null;
}

const STATUS = new RequestType<{ uri: string; classes: boolean }, Status | null, void>("bnf-ls/status");

export class ActiveGrammar implements vscode.Disposable {
  document: vscode.TextDocument | undefined;
  /** Absent until the server has answered for this document. */
  status: Status | undefined;

  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private asking = new vscode.CancellationTokenSource();
  private readonly subscriptions: { dispose(): unknown }[];

  constructor(private readonly server: Server) {
    const refresh = () => this.refresh();
    this.subscriptions = [
      this.changed,
      server.onDidChange(refresh),
      vscode.window.onDidChangeActiveTextEditor(refresh),
      // This is also how a change of language shows.
      vscode.workspace.onDidOpenTextDocument(async (document) => {
        if (document === vscode.window.activeTextEditor?.document) {
          await refresh();
        }
      }),
      // The server publishes after each edit, and after each change of a setting or an imported file.
      vscode.languages.onDidChangeDiagnostics(async ({ uris }) => {
        if (uris.some((uri) => uri.toString() === this.document?.uri.toString())) {
          await refresh();
        }
      }),
    ];
    void refresh();
  }

  dispose(): void {
    this.asking.cancel();
    vscode.Disposable.from(...this.subscriptions).dispose();
  }

  private async refresh(): Promise<void> {
    this.asking.cancel();
    const { token } = (this.asking = new vscode.CancellationTokenSource());
    const { client } = this.server;
    const shown = vscode.window.activeTextEditor?.document;
    const document = shown !== undefined && isGrammar(shown) ? shown : undefined;
    if (document !== this.document || client === undefined) {
      [this.document, this.status] = [document, undefined];
      void vscode.commands.executeCommand("setContext", "bnf-ls.grammarIsActive", document !== undefined);
      this.changed.fire();
    }
    if (document === undefined || client === undefined) {
      return;
    }
    const uri = client.code2ProtocolConverter.asUri(document.uri);
    try {
      // The classes of a large grammar take a while, and the rest should not wait for them.
      for (const classes of [false, true]) {
        const status = await client.sendRequest(STATUS, { uri, classes }, token);
        if (token.isCancellationRequested) {
          return;
        }
        this.status = status ?? undefined;
        this.changed.fire();
      }
    } catch (error) {
      if (!token.isCancellationRequested) {
        this.server.log.warn(`No status for ${uri}: ${String(error)}`);
      }
    }
  }
}
