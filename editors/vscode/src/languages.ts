// Which documents are grammars.

import * as path from "node:path";
import * as vscode from "vscode";

/** The ids have a prefix, since one that another extension uses would replace its highlighting. */
export const LANGUAGES = ["bnf", "bnf-ebnf", "bnf-abnf", "bnf-gbnf", "bnf-antlr", "bnf-yacc"];

export const PLAIN_TEXT = "plaintext";

/** The kinds of document that the server is given. */
export const SCHEMES = ["file", "untitled"];

/** Not in the manifest: of two extensions that list an ending, the one that loads later takes it. */
const SHARED_ENDINGS = new Map([
  [".g4", "bnf-antlr"],
  [".y", "bnf-yacc"],
  [".yy", "bnf-yacc"],
]);

export const SELECTOR = SCHEMES.flatMap((scheme) => [
  ...LANGUAGES.map((language) => ({ scheme, language })),
  ...[...SHARED_ENDINGS.keys()].map((ending) => ({ scheme, pattern: `**/*${ending}` })),
]);

export function isGrammar(document: vscode.TextDocument): boolean {
  return vscode.languages.match(SELECTOR, document) > 0;
}

export function languageOf(notation: string): string {
  const language = `bnf-${notation === "w3c" ? "ebnf" : notation}`;
  return LANGUAGES.includes(language) ? language : "bnf";
}

/** Gives our language to each `.g4`, `.y` and `.yy` file that opens as plain text. */
export function adoptUnclaimedFiles(): vscode.Disposable {
  // A change of language opens the same document again, and the user's choice of plain text must hold.
  const seen = new WeakSet<vscode.TextDocument>();
  const adopt = (document: vscode.TextDocument) => {
    const language = SHARED_ENDINGS.get(path.posix.extname(document.uri.path));
    const isUnclaimed = !seen.has(document) && document.languageId === PLAIN_TEXT;
    seen.add(document);
    if (language !== undefined && isUnclaimed && !isAssociated(document)) {
      void vscode.languages.setTextDocumentLanguage(document, language);
    }
  };
  vscode.workspace.textDocuments.forEach(adopt);
  return vscode.workspace.onDidOpenTextDocument(adopt);
}

/** Whether the setting `files.associations` gives the document its language. */
export function isAssociated(document: vscode.TextDocument): boolean {
  const associations = vscode.workspace.getConfiguration("files").get<object | null>("associations");
  return Object.keys(associations ?? {})
    .map((glob) => (glob.includes("/") ? glob : `**/${glob}`))
    .some((pattern) => vscode.languages.match({ pattern }, document) > 0);
}
