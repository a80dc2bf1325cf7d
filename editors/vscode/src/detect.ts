// Asks the server's program whether a text plainly is a grammar. Knows nothing of VS Code.

import { execFile } from "node:child_process";
import type { Program } from "./program";

const TIMEOUT_MS = 10_000;

/** Gives the notation. A program that is missing, too old, too slow or aborted says no. */
export function detectNotation(program: Program, text: string, signal?: AbortSignal): Promise<string | undefined> {
  return new Promise<string | undefined>((resolve) => {
    const options = { ...program.options, signal, timeout: TIMEOUT_MS, windowsHide: true };
    const { stdin } = execFile(program.command, ["detect", "-"], options, (error, printed) => {
      resolve(error === null ? printed.trim() : undefined);
    });
    // A program that exits without reading breaks the pipe, and its exit status already says no.
    stdin?.on("error", () => undefined).end(text);
  }).catch(() => undefined);
}
