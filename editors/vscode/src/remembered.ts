// The language that the user chose for a file, kept between sessions and across workspaces.

import * as vscode from "vscode";

const KEY = "languages";

export interface Choice {
  language: string;
  /** The language that the file had before it was treated as a grammar. */
  before?: string;
}

export class RememberedLanguages implements vscode.Disposable {
  private readonly listeners = vscode.Disposable.from(
    vscode.workspace.onDidRenameFiles(({ files }) => {
      for (const { oldUri, newUri } of files) {
        this.move(oldUri, newUri);
      }
    }),
    vscode.workspace.onDidDeleteFiles(({ files }) => {
      for (const uri of files) {
        this.move(uri, undefined);
      }
    }),
  );

  constructor(private readonly state: vscode.Memento) {}

  get(uri: vscode.Uri): Choice | undefined {
    return this.all()[uri.toString()];
  }

  /** The name of an untitled buffer goes to another buffer later, so nothing is kept for it. */
  set(uri: vscode.Uri, choice: Choice | undefined): void {
    if (uri.scheme === "file") {
      const others = Object.entries(this.all()).filter(([file]) => file !== uri.toString());
      this.store(choice === undefined ? others : [...others, [uri.toString(), choice]]);
    }
  }

  dispose(): void {
    this.listeners.dispose();
  }

  /** Follows a file or a whole folder to its new place, or forgets it. */
  private move(from: vscode.Uri, to: vscode.Uri | undefined): void {
    const old = from.toString();
    const moved = Object.entries(this.all()).flatMap(([file, choice]): [string, Choice][] => {
      if (file !== old && !file.startsWith(`${old}/`)) {
        return [[file, choice]];
      }
      return to === undefined ? [] : [[to.toString() + file.slice(old.length), choice]];
    });
    this.store(moved);
  }

  private all(): Record<string, Choice> {
    return this.state.get<Record<string, Choice>>(KEY, {});
  }

  private store(entries: [string, Choice][]): void {
    void this.state.update(KEY, Object.fromEntries(entries));
  }
}
