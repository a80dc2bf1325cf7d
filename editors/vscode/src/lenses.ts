// Keeps the lens fresh. VS Code waits a moment after opening or an edit before it asks for lenses, and forgets to if
// the editor loses the focus meanwhile.

import * as vscode from "vscode";
import { CodeLensRequest, type LanguageClient } from "vscode-languageclient/node";

/** Longer than VS Code's own wait, which a reminder would start over. */
const REMIND_AFTER_MS = 1000;
/** A reminder can be forgotten too, but an editor whose lenses are turned off never answers. */
const MOST_REMINDERS = 5;

export class LensReminder implements vscode.Disposable {
  /** The version of each document whose lenses were last asked for. */
  private readonly asked = new WeakMap<vscode.TextDocument, number>();
  private timer: NodeJS.Timeout | undefined;
  private readonly listeners = vscode.Disposable.from(
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (this.signalFor(document) !== undefined) {
        this.remindSoon(MOST_REMINDERS);
      }
    }),
    vscode.window.onDidChangeVisibleTextEditors(() => {
      this.remindSoon(MOST_REMINDERS);
    }),
  );

  constructor(private readonly client: () => LanguageClient | undefined) {}

  noteRequest(document: vscode.TextDocument): void {
    this.asked.set(document, document.version);
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.listeners.dispose();
  }

  /** There is none for a document that the server does not serve. */
  private signalFor(document: vscode.TextDocument): vscode.EventEmitter<void> | undefined {
    return this.client()?.getFeature(CodeLensRequest.method).getProvider(document)?.onDidChangeCodeLensEmitter;
  }

  private remindSoon(left: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      const [signal] = vscode.window.visibleTextEditors
        .filter(({ document }) => this.asked.get(document) !== document.version)
        .flatMap(({ document }) => this.signalFor(document) ?? []);
      if (signal !== undefined && left > 0) {
        signal.fire();
        this.remindSoon(left - 1);
      }
    }, REMIND_AFTER_MS);
  }
}
