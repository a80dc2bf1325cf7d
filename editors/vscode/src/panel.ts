// The live report beside the editor. The server writes the page, and this keeps it up to date.

import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { copyTable, saveReport, saveSvg } from "./export";
import { Latest } from "./latest";
import {
  emptied,
  noticePage,
  paragraph,
  readMessage,
  type Reveal,
  type ToPage,
  type Trial,
  unitsBefore,
} from "./panel-messages";

/** A pause in typing. It also lets the diagnostics go first. */
const AFTER_EDIT_MS = 200;
const AFTER_INPUT_MS = 80;
/** If the whole report takes longer, what is known so far is shown. */
const PATIENCE_MS = 400;

interface Answer {
  version: number;
  revision: number;
  html: string | null;
}

export class ReportPanel implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private document: vscode.TextDocument | undefined;
  /** The newest page. It has a revision only if it is whole. */
  private page: { uri: string; html: string; revision: number | undefined } | undefined;
  private state: "notice" | "loading" | "ready" = "notice";
  private wantsInput = false;
  private mayBeStale = false;
  private readonly whole = new Latest();
  private readonly soFar = new Latest();
  private readonly trial = new Latest();
  private readonly subscriptions: vscode.Disposable[];

  constructor(
    private readonly client: () => LanguageClient | undefined,
    isGrammar: (document: vscode.TextDocument) => boolean,
  ) {
    const followActive = () => {
      const document = vscode.window.activeTextEditor?.document;
      if (document && isGrammar(document)) {
        this.follow(document);
      }
    };
    this.subscriptions = [
      vscode.window.onDidChangeActiveTextEditor(followActive),
      // This is how it shows that the active text has become a grammar.
      vscode.workspace.onDidOpenTextDocument(followActive),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document === this.document && contentChanges.length > 0) {
          this.update(AFTER_EDIT_MS);
        }
      }),
      // The only sign that the settings or an imported file have changed.
      vscode.languages.onDidChangeDiagnostics(({ uris }) => {
        if (uris.some((uri) => this.isFollowed(uri.toString()))) {
          this.checkAgain();
        }
      }),
    ];
  }

  /** The grammar that the panel shows, while the panel has the focus. */
  get focusedGrammar(): vscode.TextDocument | undefined {
    return this.panel?.active ? this.document : undefined;
  }

  show(document: vscode.TextDocument): void {
    this.panel ??= this.createPanel();
    this.panel.reveal(undefined, true);
    this.follow(document);
  }

  tryInput(document: vscode.TextDocument): void {
    this.show(document);
    this.panel?.reveal(undefined, false);
    this.wantsInput = true;
    this.focusInput();
  }

  /** Loads the page anew, since another server may have another script. */
  refresh(): void {
    [this.page, this.state] = [undefined, "notice"];
    this.update(0);
  }

  dispose(): void {
    this.panel?.dispose();
    vscode.Disposable.from(...this.subscriptions).dispose();
  }

  private createPanel(): vscode.WebviewPanel {
    const panel = vscode.window.createWebviewPanel(
      "bnf-ls.report",
      "Report",
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      {
        enableScripts: true,
        enableForms: false,
        enableFindWidget: true,
        localResourceRoots: [],
        retainContextWhenHidden: true,
      },
    );
    panel.webview.html = noticePage("Reading the grammar…");
    panel.webview.onDidReceiveMessage((message: unknown) => {
      this.receive(message);
    });
    panel.onDidChangeViewState(() => {
      this.checkAgain();
    });
    panel.onDidDispose(() => {
      this.cancelAll();
      this.panel = this.document = this.page = undefined;
      [this.state, this.wantsInput] = ["notice", false];
    });
    return panel;
  }

  private follow(document: vscode.TextDocument): void {
    if (this.panel && document !== this.document) {
      this.document = document;
      this.panel.title = `Report: ${document.uri.path.split("/").at(-1) ?? ""}`;
      this.update(0);
    }
  }

  private isFollowed(uri: string): boolean {
    return this.document?.uri.toString() === uri;
  }

  /** Costs little if nothing has changed, and lets a report that is under way finish. */
  private checkAgain(): void {
    this.mayBeStale = true;
    if (!this.whole.isBusy) {
      this.whole.start(0, (token) => this.fetchWhole(token));
    }
  }

  private update(delayMs: number): void {
    this.cancelAll();
    this.whole.start(delayMs, (token) => this.fetchWhole(token));
    this.soFar.start(delayMs + PATIENCE_MS, (token) => this.fetch("panelSoFar", token));
  }

  private cancelAll(): void {
    for (const work of [this.whole, this.soFar, this.trial]) {
      work.cancel();
    }
  }

  private async fetchWhole(token: vscode.CancellationToken): Promise<void> {
    this.mayBeStale = true;
    while (this.mayBeStale && !token.isCancellationRequested) {
      this.mayBeStale = false;
      await this.fetch("panel", token);
    }
  }

  private async fetch(kind: "panel" | "panelSoFar", token: vscode.CancellationToken): Promise<void> {
    if (!this.panel?.visible || !this.document) {
      return;
    }
    const uri = this.document.uri.toString();
    const known = this.page?.uri === uri ? this.page.revision : undefined;
    const answer = await this.ask("bnf-ls/report", { kind, known }, token);
    if (token.isCancellationRequested) {
      return;
    }
    if (kind === "panel") {
      this.soFar.cancel();
    }
    if (typeof answer === "string") {
      this.showNotice(answer);
    } else if (answer.html !== null) {
      this.page = { uri, html: answer.html, revision: kind === "panel" ? answer.revision : undefined };
      this.showPage();
    }
  }

  /** A string says why there is no answer. */
  private async ask(method: string, params: object, token: vscode.CancellationToken): Promise<Answer | string> {
    const [client, document] = [this.client(), this.document];
    if (!client || !document) {
      return "The bnf-ls server is not running.";
    }
    try {
      const uri = client.code2ProtocolConverter.asUri(document.uri);
      const answer = await client.sendRequest<Answer | null>(method, { ...params, uri }, token);
      return answer ?? "Open a grammar to see its report.";
    } catch (error) {
      return `The bnf-ls server gave no answer: ${error instanceof Error ? error.message : String(error)}`;
    }
  }

  private showNotice(notice: string): void {
    if (this.panel) {
      [this.page, this.state] = [undefined, "notice"];
      this.panel.webview.html = noticePage(notice);
    }
  }

  private showPage(): void {
    if (!this.panel || !this.page) {
      return;
    }
    if (this.state === "notice") {
      this.state = "loading";
      // VS Code does not load the same text again, and then the page would never say that it is ready.
      this.panel.webview.html = `${emptied(this.page.html)}<!-- ${String(Date.now())} -->`;
    } else if (this.state === "ready") {
      this.post({ type: "page", uri: this.page.uri, html: this.page.html });
      this.focusInput();
    }
  }

  private focusInput(): void {
    if (this.wantsInput && this.state === "ready" && this.page && this.isFollowed(this.page.uri)) {
      this.wantsInput = false;
      this.post({ type: "focusInput" });
    }
  }

  private post(message: ToPage): void {
    void this.panel?.webview.postMessage(message);
  }

  private receive(unchecked: unknown): void {
    const message = readMessage(unchecked);
    if (message?.type === "ready") {
      if (this.state !== "notice") {
        this.state = "ready";
        this.showPage();
      }
      return;
    }
    if (message === undefined || this.document === undefined || !this.isFollowed(message.uri)) {
      return;
    }
    switch (message.type) {
      case "reveal":
        this.reveal(message);
        break;
      case "try":
        this.trial.start(AFTER_INPUT_MS, (token) => this.parse(message, token));
        break;
      case "saveReport":
        void saveReport(this.client(), this.document);
        break;
      case "saveSvg":
        void saveSvg(this.document, message);
        break;
      case "copyTable":
        void copyTable(this.client(), this.document, message);
        break;
    }
  }

  private async parse({ uri, input, condensed, parser }: Trial, token: vscode.CancellationToken): Promise<void> {
    if (input === null) {
      return;
    }
    const params = { input, condensed, class: parser === "" ? null : parser };
    const answer = await this.ask("bnf-ls/tryInput", params, token);
    if (!token.isCancellationRequested) {
      this.post({ type: "outcome", uri, html: typeof answer === "string" ? paragraph(answer) : (answer.html ?? "") });
    }
  }

  private reveal({ start, end }: Reveal): void {
    const document = this.document;
    if (!document) {
      return;
    }
    const position = (bytes: number) => document.positionAt(unitsBefore(document.getText(), bytes));
    const groups = vscode.window.tabGroups.all.filter((group) => group.viewColumn !== this.panel?.viewColumn);
    const holdsIt = ({ input }: vscode.Tab) => input instanceof vscode.TabInputText && this.isFollowed(input.uri.toString());
    const group = groups.find(({ tabs }) => tabs.some(holdsIt)) ?? groups[0];
    void vscode.window.showTextDocument(document, {
      viewColumn: group?.viewColumn ?? vscode.ViewColumn.Beside,
      selection: new vscode.Range(position(start), position(end)),
    });
  }
}
