// Starts the machine's own Chromium.

import fs from "node:fs";
import path from "node:path";
import { type Browser, chromium } from "playwright-core";

export function startBrowser(): Promise<Browser> {
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? chromiumOnPath(),
    args: [
      "--disable-gpu",
      "--disable-quic",
      // The tests must pass offline, so no name resolves.
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  });
}

function chromiumOnPath(): string {
  const found = (process.env.PATH ?? "")
    .split(path.delimiter)
    .map((folder) => path.join(folder, "chromium"))
    .find((file) => fs.existsSync(file));
  if (found === undefined) {
    throw new Error("chromium is not on PATH: install it, or name a browser in CHROMIUM");
  }
  return found;
}
