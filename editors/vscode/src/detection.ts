// Gives our language to a visible plain text once the server says that it plainly is a grammar.

import * as vscode from "vscode";
import { detectNotation } from "./detect";
import type { LanguageChoices } from "./language-choices";
import { languageOf } from "./languages";
import { Latest } from "./latest";
import { findProgram } from "./program";
import { MAX_LENGTH, mayHoldRules } from "./rule-lines";
import { detectsGrammars, SECTION } from "./settings";

/** A pause in typing, shorter than the one after which VS Code guesses a language. */
const AFTER_EDIT_MS = 350;

export class Detection implements vscode.Disposable {
  private readonly work = new WeakMap<vscode.TextDocument, Latest>();
  /** The version of each document that the server has last said no to. */
  private refused = new WeakMap<vscode.TextDocument, number>();
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly choices: LanguageChoices,
    private readonly bundledFolder: string,
  ) {
    const startOver = () => {
      this.refused = new WeakMap();
      this.checkVisible();
    };
    this.listeners = vscode.Disposable.from(
      vscode.window.onDidChangeVisibleTextEditors(() => {
        this.checkVisible();
      }),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        this.checkAfter(AFTER_EDIT_MS, document);
      }),
      choices.onDidChange((document) => {
        this.checkAfter(0, document);
      }),
      vscode.workspace.onDidGrantWorkspaceTrust(startOver),
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (change.affectsConfiguration(SECTION)) {
          startOver();
        }
      }),
    );
    this.checkVisible();
  }

  /** Gives our language for the document's notation, or nothing if the server has any doubt. */
  async languageFor(document: vscode.TextDocument, signal?: AbortSignal): Promise<string | undefined> {
    const text = isShort(document) ? document.getText() : "";
    if (!mayHoldRules(text)) {
      return undefined;
    }
    // A missing program is explained when a grammar needs it, not while someone reads their notes.
    const program = findProgram(this.bundledFolder);
    const notation = "problem" in program ? undefined : await detectNotation(program, text, signal);
    return notation === undefined ? undefined : languageOf(notation);
  }

  dispose(): void {
    this.listeners.dispose();
    for (const document of vscode.workspace.textDocuments) {
      this.work.get(document)?.cancel();
    }
  }

  private checkVisible(): void {
    for (const { document } of vscode.window.visibleTextEditors) {
      this.checkAfter(0, document);
    }
  }

  private checkAfter(delayMs: number, document: vscode.TextDocument): void {
    if (["nobody", "detection"].includes(this.choices.chooserOf(document))) {
      const work = this.work.get(document) ?? new Latest();
      this.work.set(document, work);
      work.start(delayMs, (token) => this.check(document, token));
    }
  }

  private async check(document: vscode.TextDocument, token: vscode.CancellationToken): Promise<void> {
    // Other extensions open many documents that nobody looks at.
    if (!vscode.window.visibleTextEditors.some((editor) => editor.document === document)) {
      return;
    }
    const [chooser, isOn] = [this.choices.chooserOf(document), detectsGrammars(document)];
    if (chooser === "detection" && (!isOn || hasLostItsRules(document))) {
      await this.choices.detach(document);
    } else if (chooser === "nobody" && isOn && this.refused.get(document) !== document.version) {
      await this.attachIfGrammar(document, token);
    }
  }

  private async attachIfGrammar(document: vscode.TextDocument, token: vscode.CancellationToken): Promise<void> {
    const abort = new AbortController();
    token.onCancellationRequested(() => {
      abort.abort();
    });
    const language = await this.languageFor(document, abort.signal);
    if (token.isCancellationRequested || document.isClosed || this.choices.chooserOf(document) !== "nobody") {
      return;
    }
    if (language === undefined) {
      this.refused.set(document, document.version);
    } else {
      await this.choices.attach(document, language);
    }
  }
}

/** A grammar is often broken while it is edited, so it stays one until other text has taken its place. */
function hasLostItsRules(document: vscode.TextDocument): boolean {
  const text = isShort(document) ? document.getText() : "";
  // A single word may be the start of the first rule.
  return /\S\s+\S+\s+\S/.test(text) && !mayHoldRules(text);
}

function isShort(document: vscode.TextDocument): boolean {
  // The count of lines is known at once, while the length takes a pass over them.
  const { lineCount } = document;
  return lineCount <= MAX_LENGTH && document.offsetAt(new vscode.Position(lineCount, 0)) <= MAX_LENGTH;
}
