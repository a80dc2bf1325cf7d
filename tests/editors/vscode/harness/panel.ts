// The one page that is open beside the editor, such as the report. It lies two frames deep.

import assert from "node:assert/strict";
import type { Locator } from "playwright-core";
import { eventually } from "./eventually.ts";
import type { Workbench } from "./workbench.ts";

export class Panel {
  private readonly code: Workbench;
  /** What the browser has said of breaches of the page's policy. */
  readonly breaches: string[] = [];

  constructor(code: Workbench) {
    this.code = code;
    code.page.on("console", (message) => {
      if (/Content Security Policy.*(sha256-|default-src 'none')/s.test(message.text())) {
        this.breaches.push(message.text());
      }
    });
  }

  find(selector: string): Locator {
    return this.code.page.frameLocator("iframe.webview").frameLocator("#active-frame").locator(selector);
  }

  /** Waits until just these texts are there. */
  async waitFor(selector: string, ...expected: string[]): Promise<void> {
    await eventually(async () => {
      assert.deepEqual(await this.find(selector).allTextContents(), expected);
    });
  }

  async click(button: string, within = "body"): Promise<void> {
    await this.find(within).getByRole("button", { name: button }).first().click();
  }

  async waitUntilClosed(): Promise<void> {
    await this.code.page.locator("iframe.webview").waitFor({ state: "detached" });
  }

  /** How far below the top of the panel it is. */
  heightOf(selector: string): Promise<number> {
    return this.find(selector).evaluate((element) => Math.round(element.getBoundingClientRect().top));
  }

  async scrollTo(selector: string): Promise<void> {
    await this.find(selector).evaluate((element) => {
      element.scrollIntoView();
    });
  }

  /** With the mouse, since keys that are pressed in the panel reach VS Code only later. */
  async leave(): Promise<void> {
    await this.code.page.locator(".editor-instance .view-lines").first().click();
  }

  async waitForSelection(status: string): Promise<void> {
    await this.code.page.locator(".statusbar").getByText(status, { exact: true }).waitFor();
  }
}
