// Makes the comment commands use the marks of the notation that the server found.

import * as vscode from "vscode";
import type { ActiveGrammar } from "./active";
import { LANGUAGES } from "./languages";

/** VS Code keeps marks by language, so they change with the active editor. Another extension's stay as they are. */
export function followComments(active: ActiveGrammar): vscode.Disposable {
  let applied: { key: string; configuration: vscode.Disposable } | undefined;
  const following = active.onDidChange(() => {
    const [language = "", marks] = [active.document?.languageId, active.status?.comment];
    const key = JSON.stringify([language, marks]);
    if (key === applied?.key) {
      return;
    }
    applied?.configuration.dispose();
    applied = undefined;
    if (marks !== undefined && LANGUAGES.includes(language)) {
      const comments = { lineComment: marks.line ?? undefined, blockComment: marks.block ?? undefined };
      applied = { key, configuration: vscode.languages.setLanguageConfiguration(language, { comments }) };
    }
  });
  return new vscode.Disposable(() => {
    following.dispose();
    applied?.configuration.dispose();
  });
}
