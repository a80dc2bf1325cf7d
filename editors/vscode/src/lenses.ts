// Keeps the lens fresh.
//
// VS Code asks for lenses only once 250 ms have passed without an edit or a signal to refresh, and draws them after
// another 250 ms without an edit. No extension can shorten these waits, but a signal in the first one starts it over, so
// one after each key would hold the lens back further. VS Code also forgets to ask if the editor loses the focus.

import * as vscode from "vscode";
import { CodeLensRequest, type LanguageClient } from "vscode-languageclient/node";
import { LensAnswers } from "./lens-answers";

/** Longer than VS Code's own wait, which a reminder would start over. */
const REMIND_AFTER_MS = 1000;
/** A reminder can be forgotten too, but an editor whose lenses are turned off never answers. */
const MAX_REMINDERS = 5;

export class LensRefresher implements vscode.Disposable {
  /** The version of each document whose lenses were last asked for, unless the server has news since. */
  private asked = new WeakMap<vscode.TextDocument, number>();
  /** The document that was last edited, until VS Code has asked for its lenses. */
  private awaited: vscode.TextDocument | undefined;
  private readonly answers = new LensAnswers(() => {
    this.announce();
  });
  private timer: NodeJS.Timeout | undefined;
  private readonly listeners = vscode.Disposable.from(
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0 && this.signalFor(document) !== undefined) {
        this.awaited = document;
        this.remindSoon(MAX_REMINDERS);
      }
    }),
    vscode.window.onDidChangeVisibleTextEditors(() => {
      this.remindSoon(MAX_REMINDERS);
    }),
  );

  constructor(private readonly client: () => LanguageClient | undefined) {}

  provide(
    document: vscode.TextDocument,
    ask: () => vscode.ProviderResult<vscode.CodeLens[]>,
  ): Promise<vscode.CodeLens[]> {
    this.asked.set(document, document.version);
    if (document === this.awaited) {
      this.awaited = undefined;
    }
    return this.answers.provide(document, ask);
  }

  /** Takes the server's word that the lenses have changed. */
  refresh(): void {
    for (const document of vscode.workspace.textDocuments) {
      this.answers.askNextTime(document);
    }
    this.announce();
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.listeners.dispose();
  }

  /** Tells VS Code of new lenses, unless it is about to ask anyway. */
  private announce(): void {
    this.asked = new WeakMap();
    if (this.awaited === undefined) {
      this.signalIfStale();
    }
    this.remindSoon(MAX_REMINDERS);
  }

  /** There is none for a document that the server does not serve. */
  private signalFor(document: vscode.TextDocument): vscode.EventEmitter<void> | undefined {
    return this.client()?.getFeature(CodeLensRequest.method).getProvider(document)?.onDidChangeCodeLensEmitter;
  }

  /** Says whether any visible lens was stale. */
  private signalIfStale(): boolean {
    const [signal] = vscode.window.visibleTextEditors
      .filter(({ document }) => this.asked.get(document) !== document.version)
      .flatMap(({ document }) => this.signalFor(document) ?? []);
    signal?.fire();
    return signal !== undefined;
  }

  private remindSoon(left: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.awaited = undefined;
      if (left > 0 && this.signalIfStale()) {
        this.remindSoon(left - 1);
      }
    }, REMIND_AFTER_MS);
  }
}
