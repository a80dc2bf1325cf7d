// The command "Treat as Grammar", and the one that undoes it.

import * as vscode from "vscode";
import type { Detection } from "./detection";
import type { LanguageChoices } from "./language-choices";
import { LANGUAGES, SCHEMES } from "./languages";
import { inform } from "./notify";

export function offerTreatAsGrammar(choices: LanguageChoices, detection: Detection): vscode.Disposable {
  /** The active document, if it is a grammar only because of detection or the command. */
  const treated = () => {
    const document = vscode.window.activeTextEditor?.document;
    return document && ["detection", "command"].includes(choices.chooserOf(document)) ? document : undefined;
  };
  const setContext = () => vscode.commands.executeCommand("setContext", "bnf-ls.isTreated", treated() !== undefined);
  void setContext();
  return vscode.Disposable.from(
    vscode.window.onDidChangeActiveTextEditor(setContext),
    choices.onDidChange(setContext),
    vscode.commands.registerCommand("bnf-ls.treatAsGrammar", () => treatAsGrammar(choices, detection)),
    vscode.commands.registerCommand("bnf-ls.stopTreatingAsGrammar", async () => {
      const document = treated();
      if (document !== undefined) {
        await choices.stopTreatingAsGrammar(document);
      }
    }),
  );
}

async function treatAsGrammar(choices: LanguageChoices, detection: Detection): Promise<void> {
  const document = vscode.window.activeTextEditor?.document;
  if (document === undefined || !SCHEMES.includes(document.uri.scheme)) {
    inform("open a file or an untitled buffer first, and then run Treat as Grammar.");
    return;
  }
  const isOurs = LANGUAGES.includes(document.languageId);
  const language = isOurs ? document.languageId : await detection.languageFor(document);
  await choices.treatAsGrammar(document, language ?? "bnf");
  if (isOurs) {
    inform("this is read as a grammar already, and will stay one.");
  }
}
