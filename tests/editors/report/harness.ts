// Writes a report with the real binary, and opens it in Chromium.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import type { BrowserContextOptions, Locator, Page } from "playwright-core";
import { startBrowser } from "../vscode/harness/browser.ts";
import { eventually, TIMEOUT_MS } from "../vscode/harness/eventually.ts";
import { fromEnvironment } from "../vscode/harness/paths.ts";

const browser = await startBrowser();
after(() => browser.close());

export interface Setup extends BrowserContextOptions {
  grammar: string;
}

/** Fails too if the page asks for anything or reports an error. A test may take out the errors that it expects. */
export function inReport(name: string, setup: Setup, steps: (page: Page, errors: string[]) => Promise<void>): void {
  test(name, async () => {
    await using cleanup = new AsyncDisposableStack();
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), "bnf-ls-report-"));
    cleanup.defer(() => {
      fs.rmSync(folder, { recursive: true });
    });
    const { grammar, ...options } = setup;
    const file = path.join(folder, "report.html");
    execFileSync(fromEnvironment("BNF_LS", "the bnf-ls binary"), ["report", "-", "-o", file], { input: grammar });

    const page = await browser.newPage({ viewport: { width: 1100, height: 700 }, ...options });
    cleanup.defer(() => page.close());
    page.setDefaultTimeout(TIMEOUT_MS);
    const requests: string[] = [];
    const errors: string[] = [];
    page.on("request", (request) => requests.push(request.url()));
    page.on("pageerror", (error) => errors.push(error.message));
    // Chromium tells the console of each breach of the policy.
    page.on("console", (message) => errors.push(message.text()));
    await page.goto(pathToFileURL(file).href);
    await steps(page, errors);
    assert.deepEqual({ requests, errors }, { requests: [pathToFileURL(file).href], errors: [] });
  });
}

/** Waits until it has the focus, and its top is in view below the bar. */
export async function waitUntilReached(target: Locator): Promise<void> {
  await eventually(async () => {
    const seen = await target.evaluate((element) => {
      const { top } = element.getBoundingClientRect();
      const bar = document.getElementById("bar")?.getBoundingClientRect().bottom ?? 0;
      return { hasFocus: element === document.activeElement, isInView: top >= bar && top < innerHeight };
    });
    assert.deepEqual(seen, { hasFocus: true, isInView: true });
  });
}
