// "Make LL(1)": applies a change to the rule at the cursor at once, and shows a wider one first.

import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { Fix } from "./fix-page";
import { FixPanel, isCurrent, type Proposal } from "./fix-panel";
import { inform, showFailure } from "./notify";

const NOTHING = "there is nothing to rewrite. Make LL(1) fixes the warnings of a top-down target, such as ll1.";

export class MakeLl1 implements vscode.Disposable {
  private readonly panel: FixPanel = new FixPanel({
    apply: (proposal) => this.apply(proposal),
    previewAgain: (document) => this.run(document),
  });

  constructor(private readonly client: () => LanguageClient | undefined) {}

  /** Without a cursor, any change is previewed. */
  async run(document: vscode.TextDocument | undefined, cursor?: vscode.Position): Promise<void> {
    const proposal = await this.propose(document, cursor);
    if (proposal === undefined) {
      return;
    }
    const { edits, local, remaining } = proposal.fix;
    if (edits.length > 0 && local) {
      await this.apply(proposal);
    } else if (edits.length > 0) {
      this.panel.show(proposal, isCurrent(proposal) ? "preview" : "outdated");
    } else if (remaining.length > 0) {
      this.panel.show(proposal, "result");
    } else {
      this.panel.close();
      inform(NOTHING);
    }
  }

  /** For an action that VS Code has applied itself. A fixed text has the same findings when it is fixed again. */
  async showWhatRemains(document: vscode.TextDocument | undefined): Promise<void> {
    const proposal = await this.propose(document);
    if (proposal !== undefined) {
      this.showResult(proposal);
    }
  }

  dispose(): void {
    this.panel.dispose();
  }

  /** Tells the user why, if there is no proposal. */
  private async propose(document?: vscode.TextDocument, cursor?: vscode.Position): Promise<Proposal | undefined> {
    const client = this.client();
    if (client === undefined || document === undefined) {
      inform("Make LL(1) needs an open grammar and a running server.");
      return undefined;
    }
    const convert = client.code2ProtocolConverter;
    const [before, version] = [document.getText(), document.version];
    const params = { uri: convert.asUri(document.uri), position: cursor && convert.asPosition(cursor) };
    const progress = { location: vscode.ProgressLocation.Window, title: "bnf-ls: rewriting the grammar" };
    try {
      const fix = await vscode.window.withProgress(progress, () => client.sendRequest<Fix | null>("bnf-ls/fix", params));
      if (fix?.version !== version) {
        throw new Error("it was changed or closed meanwhile");
      }
      return { document, before, fix };
    } catch (error) {
      showFailure("rewrite the grammar", error);
      return undefined;
    }
  }

  /** All edits go in one step, since a part of them would change the language. */
  private async apply(proposal: Proposal): Promise<void> {
    const { document, fix } = proposal;
    const edit = new vscode.WorkspaceEdit();
    for (const { range: { start, end }, newText } of fix.edits) {
      edit.replace(document.uri, new vscode.Range(start.line, start.character, end.line, end.character), newText);
    }
    // VS Code also refuses the edit if a key reaches the editor while the edit is on its way.
    if (isCurrent(proposal) && (await vscode.workspace.applyEdit(edit))) {
      this.showResult(proposal);
    } else {
      this.panel.show(proposal, "outdated");
    }
  }

  private showResult(proposal: Proposal): void {
    if (proposal.fix.remaining.length > 0) {
      this.panel.show(proposal, "result");
    } else {
      this.panel.close();
      inform("the grammar is rewritten, and no findings remain.");
    }
  }
}
