// The panel of "Make LL(1)": a preview to apply or discard, and then what remains.

import * as path from "node:path";
import * as vscode from "vscode";
import { type Fix, fixPage, type Stage } from "./fix-page";

/** A fix, with the document and the text that it was made for. */
export interface Proposal {
  document: vscode.TextDocument;
  before: string;
  fix: Fix;
}

export interface Buttons {
  apply(proposal: Proposal): Promise<void>;
  previewAgain(document: vscode.TextDocument): Promise<void>;
}

export class FixPanel implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private shown: { proposal: Proposal; stage: Stage } | undefined;
  private readonly listener = vscode.workspace.onDidChangeTextDocument(() => {
    if (this.shown?.stage === "preview" && !isCurrent(this.shown.proposal)) {
      this.draw(this.shown.proposal, "outdated");
    }
  });

  constructor(private readonly buttons: Buttons) {}

  /** Only a preview takes the focus, since it waits for an answer. */
  show(proposal: Proposal, stage: Stage): void {
    const preserveFocus = stage !== "preview";
    if (this.panel === undefined) {
      this.panel = this.createPanel(preserveFocus);
    } else {
      this.panel.reveal(undefined, preserveFocus);
    }
    this.panel.title = `Make LL(1): ${path.posix.basename(proposal.document.uri.path)}`;
    this.draw(proposal, stage);
  }

  close(): void {
    this.panel?.dispose();
  }

  dispose(): void {
    this.close();
    this.listener.dispose();
  }

  private draw(proposal: Proposal, stage: Stage): void {
    if (this.panel !== undefined) {
      this.shown = { proposal, stage };
      this.panel.webview.html = fixPage(proposal.fix, proposal.before, stage);
    }
  }

  private createPanel(preserveFocus: boolean): vscode.WebviewPanel {
    const panel = vscode.window.createWebviewPanel(
      "bnf-ls.fix",
      "Make LL(1)",
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus },
      { enableScripts: true, enableForms: false, enableFindWidget: true, localResourceRoots: [] },
    );
    panel.webview.onDidReceiveMessage((button: unknown) => this.press(button));
    panel.onDidDispose(() => {
      this.panel = this.shown = undefined;
    });
    return panel;
  }

  private async press(button: unknown): Promise<void> {
    const { shown } = this;
    if (button === "close") {
      this.close();
    } else if (button === "again" && shown !== undefined) {
      await this.buttons.previewAgain(shown.proposal.document);
    } else if (button === "apply" && shown?.stage === "preview") {
      // From here on a second click does nothing, and the fix's own edit does not count as a change.
      this.shown = undefined;
      await this.buttons.apply(shown.proposal);
    }
  }
}

export function isCurrent({ document, fix }: Proposal): boolean {
  return !document.isClosed && document.version === fix.version;
}
