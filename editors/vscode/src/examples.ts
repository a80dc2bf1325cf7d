// The command "Open an Example".

import * as vscode from "vscode";

const EXAMPLES = [
  {
    label: "expression.bnf",
    language: "bnf",
    detail: "Arithmetic in textbook notation, with left recursion to remove",
  },
  { label: "expression-ll1.bnf", language: "bnf", detail: "The same language, as an LL(1) grammar" },
  { label: "statements.bnf", language: "bnf", detail: "BNF with a common prefix and the dangling else" },
  { label: "json.ebnf", language: "bnf-ebnf", detail: "JSON in EBNF" },
];

/** Opens the example of this name, or asks for one. It is an untitled copy, so the user can change it freely. */
export async function openExample(folder: vscode.Uri, name: unknown): Promise<void> {
  const named = EXAMPLES.find(({ label }) => label === name);
  const example = named ?? (await vscode.window.showQuickPick(EXAMPLES, { placeHolder: "Choose an example" }));
  if (example !== undefined) {
    const bytes = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(folder, example.label));
    const content = Buffer.from(bytes).toString();
    const document = await vscode.workspace.openTextDocument({ language: example.language, content });
    await vscode.window.showTextDocument(document);
  }
}
