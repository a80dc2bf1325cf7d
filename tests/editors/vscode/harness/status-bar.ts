// The status bar: the extension's item, and the language mode.

import assert from "node:assert/strict";
import type { Locator, Page } from "playwright-core";
import { eventually } from "./eventually.ts";

export class StatusBar {
  private readonly item: Locator;
  private readonly language: Locator;

  constructor(page: Page) {
    this.item = page.locator('.statusbar-item[id="bnf-ls.bnf-ls.status"]');
    this.language = page.locator('.statusbar-item[id="status.editor.mode"]');
  }

  /** With no text, waits until the item is gone. */
  async waitFor(text?: string): Promise<void> {
    await waitForText(this.item, text);
  }

  async waitForLanguage(name: string): Promise<void> {
    await waitForText(this.language, name);
  }

  async text(): Promise<string | undefined> {
    return (await this.item.allTextContents())[0]?.trim();
  }

  /** Returns once the item's choices show. */
  async click(): Promise<void> {
    await this.item.click();
    await this.item.page().locator(".quick-input-list").getByText("Show Report").waitFor();
  }
}

async function waitForText(item: Locator, text: string | undefined): Promise<void> {
  await eventually(async () => {
    assert.equal((await item.allTextContents())[0]?.trim(), text);
  });
}
