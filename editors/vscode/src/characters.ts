// The commands that type `ε` and `→`, which most keyboards lack.

import * as vscode from "vscode";

/** The manifest binds their keys straight to `type`, since a detour through the extension could land after the next key. */
const CHARACTERS = { "bnf-ls.insertEpsilon": "ε", "bnf-ls.insertArrow": "→" };

export function offerCharacters(): vscode.Disposable {
  const commands = Object.entries(CHARACTERS).map(([command, text]) =>
    vscode.commands.registerCommand(command, () => vscode.commands.executeCommand("type", { text })),
  );
  return vscode.Disposable.from(...commands);
}
