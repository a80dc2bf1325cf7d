// Answers VS Code's requests for lenses promptly, with the last ones known if the server is not done.
//
// After an edit VS Code waits as long as the recent answers took, so a few slow ones would make it wait out all typing.
// And it takes the lens away if an edit has overtaken a request, which makes the text jump.

import { setTimeout as sleep } from "node:timers/promises";
import type * as vscode from "vscode";

/** Below the 250 ms that VS Code waits at least. */
const PATIENCE_MS = 150;

interface Answer {
  version: number;
  lenses: vscode.CodeLens[];
  /** Whether it came too late for its request, and has not been shown yet. */
  isUnseen: boolean;
}

export class LensAnswers {
  private readonly newest = new WeakMap<vscode.TextDocument, Answer>();

  constructor(private readonly onLateAnswer: () => void) {}

  async provide(
    document: vscode.TextDocument,
    ask: () => vscode.ProviderResult<vscode.CodeLens[]>,
  ): Promise<vscode.CodeLens[]> {
    const known = this.newest.get(document);
    let isLate = false;
    // Asking again for a late answer would only bring another one.
    if (!(known?.isUnseen && known.version === document.version)) {
      const asking = this.fetch(document, ask, () => isLate);
      await Promise.race([asking, sleep(PATIENCE_MS)]);
      isLate = true;
    }
    this.askNextTime(document);
    return this.newest.get(document)?.lenses ?? [];
  }

  /** Makes the next request reach the server, even if a late answer is waiting. */
  askNextTime(document: vscode.TextDocument): void {
    const answer = this.newest.get(document);
    if (answer !== undefined) {
      answer.isUnseen = false;
    }
  }

  private async fetch(
    document: vscode.TextDocument,
    ask: () => vscode.ProviderResult<vscode.CodeLens[]>,
    isLate: () => boolean,
  ): Promise<void> {
    const { version } = document;
    // The client has logged a failure already.
    const lenses = await Promise.resolve(ask()).catch(() => undefined);
    const isOvertaken = !lenses && document.version !== version;
    if (!isOvertaken && version >= (this.newest.get(document)?.version ?? 0)) {
      this.newest.set(document, { version, lenses: lenses ?? [], isUnseen: isLate() });
      if (isLate()) {
        this.onLateAnswer();
      }
    }
  }
}
