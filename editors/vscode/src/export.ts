// Saves the report and its pictures, and copies its tables.

import * as os from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { safeFileName } from "./file-name";
import { inform, showFailure } from "./notify";
import type { CopyTable, SaveSvg } from "./panel-messages";

const FORMAT_NAMES = { markdown: "Markdown", latex: "LaTeX" };

export async function saveReport(client: LanguageClient | undefined, grammar: vscode.TextDocument): Promise<void> {
  await save(grammar, { what: "report", name: stemOf(grammar), extension: "html" }, async () => {
    const progress = { location: vscode.ProgressLocation.Window, title: "bnf-ls: writing the report" };
    const asking = ask<{ html: string }>(client, "bnf-ls/report", grammar, { kind: "standalone" });
    return (await vscode.window.withProgress(progress, () => asking)).html;
  });
}

export async function saveSvg(grammar: vscode.TextDocument, { name, svg }: SaveSvg): Promise<void> {
  await save(grammar, { what: "picture", name, extension: "svg" }, () => Promise.resolve(svg));
}

export async function copyTable(
  client: LanguageClient | undefined,
  grammar: vscode.TextDocument,
  table: CopyTable,
): Promise<void> {
  try {
    const params = { view: table.view, class: table.class, input: table.input, format: table.format };
    const { text } = await ask<{ text: string }>(client, "bnf-ls/view", grammar, params);
    await vscode.env.clipboard.writeText(text);
    inform(`copied the table as ${FORMAT_NAMES[table.format]}.`);
  } catch (error) {
    showFailure("copy the table", error);
  }
}

async function save(
  grammar: vscode.TextDocument,
  { what, name, extension }: { what: string; name: string; extension: string },
  content: () => Promise<string>,
): Promise<void> {
  try {
    const target = await vscode.window.showSaveDialog({
      title: `Save the ${what}`,
      defaultUri: vscode.Uri.joinPath(folderOf(grammar), `${safeFileName(name, what)}.${extension}`),
      filters: { [extension.toUpperCase()]: [extension] },
    });
    if (target !== undefined) {
      await vscode.workspace.fs.writeFile(target, Buffer.from(await content()));
      inform(`saved ${path.posix.basename(target.path)}.`);
    }
  } catch (error) {
    showFailure(`save the ${what}`, error);
  }
}

async function ask<Answer>(
  client: LanguageClient | undefined,
  method: string,
  grammar: vscode.TextDocument,
  params: object,
): Promise<Answer> {
  if (client === undefined) {
    throw new Error("the server is not running");
  }
  const uri = client.code2ProtocolConverter.asUri(grammar.uri);
  const answer = await client.sendRequest<Answer | null>(method, { ...params, uri });
  if (answer === null) {
    throw new Error("the grammar is no longer open");
  }
  return answer;
}

function stemOf({ uri }: vscode.TextDocument): string {
  return path.posix.parse(uri.path).name;
}

function folderOf({ uri, isUntitled }: vscode.TextDocument): vscode.Uri {
  if (isUntitled) {
    return vscode.workspace.workspaceFolders?.[0]?.uri ?? vscode.Uri.file(os.homedir());
  }
  return vscode.Uri.joinPath(uri, "..");
}
