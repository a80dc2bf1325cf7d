// The entry point: puts the parts together, and ties the server's life to the editor's events.

import * as vscode from "vscode";
import { ActiveGrammar } from "./active";
import { offerCharacters } from "./characters";
import { followComments } from "./comments";
import { Detection } from "./detection";
import { guardEarlyTyping } from "./early-typing";
import { openExample } from "./examples";
import { offerPages } from "./explain";
import { saveReport } from "./export";
import { MAKE_LL1_AT, SHOW_RESULT } from "./fix-actions";
import { LanguageChoices } from "./language-choices";
import { adoptUnclaimedFiles, isGrammar } from "./languages";
import { MakeLl1 } from "./make-ll1";
import { showMenu } from "./menu";
import { inform } from "./notify";
import { ReportPanel } from "./panel";
import { RememberedLanguages } from "./remembered";
import { Server } from "./server";
import { SECTION, SERVER_PATH } from "./settings";
import { showStatus } from "./status";
import { offerTreatAsGrammar } from "./treat-as-grammar";

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const bundledFolder = context.asAbsolutePath("server");
  const server = (running = new Server(bundledFolder));
  const examples = vscode.Uri.joinPath(context.extensionUri, "examples");
  const active = new ActiveGrammar(server);
  const { registerCommand } = vscode.commands;
  context.subscriptions.push(
    server,
    active,
    showStatus(active, server),
    followComments(active),
    adoptUnclaimedFiles(),
    offerCharacters(),
    offerPages(() => server.whenStarted()),
    ...attachToPlainText(context.globalState, bundledFolder),
    ...runWhenNeeded(server),
    ...offerReport(server, active),
    ...offerMakeLl1(server, active),
    registerCommand("bnf-ls.openExample", (name) => openExample(examples, name)),
    registerCommand("bnf-ls.openWalkthrough", () =>
      vscode.commands.executeCommand("workbench.action.openWalkthrough", `${context.extension.id}#start`),
    ),
    registerCommand("bnf-ls.showMenu", () => showMenu(server, active.document)),
    registerCommand("bnf-ls.restart", () => server.restart()),
    registerCommand("bnf-ls.showLog", () => {
      server.log.show();
    }),
  );
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}

function offerReport(server: Server, active: ActiveGrammar): { dispose(): unknown }[] {
  const panel = new ReportPanel(() => server.client, isGrammar);
  const command = (name: string, run: (grammar: vscode.TextDocument) => unknown) =>
    vscode.commands.registerCommand(name, () => {
      // No text editor is active while the report or the walkthrough has the focus.
      const visible = vscode.window.visibleTextEditors.map(({ document }) => document).find(isGrammar);
      const grammar = panel.focusedGrammar ?? active.document ?? visible;
      if (grammar === undefined) {
        inform("open a grammar first, or run Open an Example.");
      }
      return grammar && run(grammar);
    });
  return [
    panel,
    server.onDidChange(() => {
      panel.refresh();
    }),
    command("bnf-ls.showReport", panel.show.bind(panel)),
    command("bnf-ls.tryInput", panel.tryInput.bind(panel)),
    command("bnf-ls.saveReport", (grammar) => saveReport(server.client, grammar)),
  ];
}

function offerMakeLl1(server: Server, active: ActiveGrammar): { dispose(): unknown }[] {
  const makeLl1 = new MakeLl1(() => server.client);
  const { registerCommand } = vscode.commands;
  return [
    makeLl1,
    registerCommand("bnf-ls.makeLl1", () => makeLl1.run(active.document, vscode.window.activeTextEditor?.selection.active)),
    registerCommand(MAKE_LL1_AT, () => {
      const editor = vscode.window.activeTextEditor;
      return makeLl1.run(editor?.document, editor?.selection.start);
    }),
    registerCommand(SHOW_RESULT, (uri: string) => {
      const named = vscode.Uri.parse(uri).toString();
      return makeLl1.showWhatRemains(vscode.workspace.textDocuments.find((document) => document.uri.toString() === named));
    }),
  ];
}

function attachToPlainText(state: vscode.Memento, bundledFolder: string): { dispose(): unknown }[] {
  const remembered = new RememberedLanguages(state);
  const choices = new LanguageChoices(remembered);
  const detection = new Detection(choices, bundledFolder);
  return [remembered, choices, detection, guardEarlyTyping(choices), offerTreatAsGrammar(choices, detection)];
}

/** Any language may own a `.y` file, so the extension wakes in windows that have no grammar. */
function runWhenNeeded(server: Server): vscode.Disposable[] {
  const startFor = (document: vscode.TextDocument) => {
    if (!server.isWanted && isGrammar(document)) {
      void server.restart();
    }
  };
  const relocate = () => (server.isWanted ? server.restart() : undefined);
  vscode.workspace.textDocuments.forEach(startFor);
  return [
    vscode.workspace.onDidOpenTextDocument(startFor),
    vscode.workspace.onDidGrantWorkspaceTrust(relocate),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration(SERVER_PATH)) {
        await relocate();
      } else if (change.affectsConfiguration(SECTION)) {
        await server.sendSettings();
      }
    }),
  ];
}
