// Gives each diagnostic code a page that opens rendered.
//
// The server links to a file, which VS Code would open as Markdown source, and a link in a hover cannot run a command.
// So the link gets a scheme of our own, which the manifest associates with the Markdown preview.

import * as vscode from "vscode";
import type { LanguageClient, Middleware } from "vscode-languageclient/node";

const SCHEME = "bnf-ls-page";

export const linkCodes: Middleware["handleDiagnostics"] = (uri, diagnostics, next) => {
  for (const diagnostic of diagnostics) {
    const value = typeof diagnostic.code === "object" ? diagnostic.code.value : diagnostic.code;
    if (value !== undefined) {
      diagnostic.code = { value, target: vscode.Uri.from({ scheme: SCHEME, path: `/${String(value)}.md` }) };
    }
  }
  next(uri, diagnostics);
};

/** A page that is open when the window loads is asked for before any grammar, so `start` starts the server. */
export function offerPages(start: () => Promise<LanguageClient | undefined>): vscode.Disposable {
  return vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
    provideTextDocumentContent: async ({ path }) => {
      const client = await start();
      if (client === undefined) {
        throw new Error("The bnf-ls server is not running.");
      }
      const code = path.replace(/^\/|\.md$/g, "");
      return (await client.sendRequest<{ text: string }>("bnf-ls/explain", { code })).text;
    },
  });
}
