// Work of which only the newest run matters.

import { type CancellationToken, CancellationTokenSource } from "vscode";

export class Latest {
  private running: CancellationTokenSource | undefined;

  get isBusy(): boolean {
    return this.running !== undefined;
  }

  /** Cancels the last run, and starts this one after the delay. `work` must catch its own errors. */
  start(delayMs: number, work: (token: CancellationToken) => Promise<void>): void {
    this.cancel();
    const source = new CancellationTokenSource();
    const { token } = source;
    this.running = source;
    const timer = setTimeout(() => {
      void work(token).finally(() => {
        if (this.running === source) {
          this.running = undefined;
        }
      });
    }, delayMs);
    token.onCancellationRequested(() => {
      clearTimeout(timer);
    });
  }

  cancel(): void {
    this.running?.cancel();
    this.running = undefined;
  }
}
