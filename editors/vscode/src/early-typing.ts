// Keeps typing exact while the first rules are written in plain text, before it is known to be a grammar.
//
// Our languages get this from their default settings. Those of plain text are not ours to change, so its aids to typing
// are only paused, while the cursor is among lines that look like rules.

import * as vscode from "vscode";
import type { LanguageChoices } from "./language-choices";
import { isGrammar, PLAIN_TEXT } from "./languages";
import { isWritingRules } from "./rule-lines";
import { detectsGrammars } from "./settings";

const LINES_BEFORE_CURSOR = 30;
const NOTHING = /(?!)/;

const WITHOUT_AIDS: vscode.LanguageConfiguration = {
  brackets: [],
  autoClosingPairs: [],
  // Suggestions open by themselves only in a word, and Enter would accept the first.
  wordPattern: NOTHING,
  indentationRules: { increaseIndentPattern: NOTHING, decreaseIndentPattern: NOTHING },
  onEnterRules: [{ beforeText: /^/, action: { indentAction: vscode.IndentAction.None, removeText: 10_000 } }],
};

export function guardEarlyTyping(choices: LanguageChoices): vscode.Disposable {
  let paused: { editor: vscode.TextEditor; language: string; resume: vscode.Disposable } | undefined;
  const update = () => {
    const active = vscode.window.activeTextEditor;
    const editor = active && needsGuard(active, choices) ? active : undefined;
    if (editor === paused?.editor && editor?.document.languageId === paused?.language) {
      return;
    }
    paused?.resume.dispose();
    paused = editor && { editor, language: editor.document.languageId, resume: pauseAids(editor) };
    void vscode.commands.executeCommand("setContext", "bnf-ls.isWritingRules", editor !== undefined);
  };
  update();
  return vscode.Disposable.from(
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.window.onDidChangeTextEditorSelection(update),
    choices.onDidChange(update),
    new vscode.Disposable(() => {
      paused?.resume.dispose();
    }),
  );
}

function needsGuard({ document, selection }: vscode.TextEditor, choices: LanguageChoices): boolean {
  if (choices.chooserOf(document) !== "nobody" || !detectsGrammars(document)) {
    return false;
  }
  const { line } = selection.active;
  const recent = new vscode.Range(Math.max(0, line - LINES_BEFORE_CURSOR), 0, line + 1, 0);
  return isWritingRules(document.getText(recent).split(/\r?\n/), document.languageId === PLAIN_TEXT);
}

function pauseAids(editor: vscode.TextEditor): vscode.Disposable {
  const configuration = vscode.languages.setLanguageConfiguration(editor.document.languageId, WITHOUT_AIDS);
  const { insertSpaces } = editor.options;
  editor.options = { insertSpaces: false };
  return new vscode.Disposable(() => {
    configuration.dispose();
    // A grammar has its own language's setting by now, and an editor that is gone takes none.
    if (!isGrammar(editor.document) && vscode.window.visibleTextEditors.includes(editor)) {
      editor.options = { insertSpaces };
    }
  });
}
