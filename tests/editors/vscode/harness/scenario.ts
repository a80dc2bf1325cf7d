// A test in a VS Code of its own: fresh workspace, fresh settings, fresh browser.

import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { test } from "node:test";
import { startBrowser } from "./browser.ts";
import { startCodeServer } from "./code-server.ts";
import { TIMEOUT_MS } from "./eventually.ts";
import { type OtherExtension, withOtherExtension } from "./other-extension.ts";
import { ARTIFACTS } from "./paths.ts";
import { type Settings, writeRemoteSettings, writeUserSettings } from "./settings.ts";
import { Workbench } from "./workbench.ts";

export interface Setup {
  /** The workspace: text by relative path. One that starts with `#!` is a program. */
  files: Record<string, string>;
  userSettings?: Settings;
  /** Leaves every setting of the text editor at its default. */
  defaultEditor?: boolean;
  remoteSettings?: Settings;
  /** What to put before the machine's own `PATH`. */
  searchPath?: (workspace: string) => string[];
  otherExtension?: OtherExtension;
  /** The screen's pixels for each of the page's. */
  scale?: number;
}

export function scenario(name: string, setup: Setup, steps: (code: Workbench) => Promise<void>): void {
  test(name, { timeout: 5 * TIMEOUT_MS }, async () => {
    await using cleanup = new AsyncDisposableStack();
    const home = fs.mkdtempSync(path.join(os.tmpdir(), "bnf-ls-vscode-"));
    cleanup.defer(() => {
      fs.rmSync(home, { recursive: true, maxRetries: 5 });
    });
    const workspace = path.join(home, "grammars");
    for (const [file, text] of Object.entries(setup.files)) {
      fs.mkdirSync(path.dirname(path.join(workspace, file)), { recursive: true });
      fs.writeFileSync(path.join(workspace, file), text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
    }
    writeUserSettings(home, setup.userSettings ?? {}, setup.defaultEditor);
    writeRemoteSettings(home, setup.remoteSettings ?? {});

    const server = await startCodeServer(home, {
      searchPath: setup.searchPath?.(workspace),
      extensions: setup.otherExtension && withOtherExtension(home, setup.otherExtension),
    });
    cleanup.defer(server.stop);
    const browser = await startBrowser();
    cleanup.defer(() => browser.close());
    const page = await browser.newPage({
      viewport: { width: 1280, height: 800 },
      deviceScaleFactor: setup.scale,
      permissions: ["clipboard-read", "clipboard-write"],
    });
    page.setDefaultTimeout(TIMEOUT_MS);

    const code = new Workbench(page, workspace);
    try {
      await page.goto(`${server.url}?folder=${encodeURIComponent(workspace)}`);
      await steps(code);
    } catch (error) {
      const failure = `failed-${name.replace(/\W+/g, "-")}`;
      const kept = path.join(ARTIFACTS, failure);
      await Promise.allSettled([
        code.screenshot(failure),
        code.describe().then(console.error),
        fs.promises.cp(path.join(home, "data/logs"), kept, { recursive: true }),
      ]);
      console.error(`Logs and a screenshot: ${kept} and ${kept}.png`);
      throw error;
    }
  });
}
