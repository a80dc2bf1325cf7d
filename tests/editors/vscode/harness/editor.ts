// The active text editor: typing in it, and what it draws. Only the lines in view can be seen.

import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import type { Locator, Page } from "playwright-core";
import { eventually } from "./eventually.ts";
import { pressUntilVisible } from "./keys.ts";

/** About 100 words a minute. */
const KEY_MS = 120;
/** Long enough for the list of suggestions to open on a busy machine. */
const PAUSE_MS = 600;

export class Editor {
  private readonly page: Page;
  private readonly lines: Locator;

  constructor(page: Page) {
    this.page = page;
    this.lines = page.locator(".editor-group-container.active .editor-instance .view-lines");
  }

  /** As a paste, so that no bracket closes itself and no line is indented. */
  async replaceAll(text: string): Promise<void> {
    await this.press("Control+1", "Control+A");
    await this.page.locator(":focus").evaluate((input, pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", pasted);
      input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    }, text);
    await this.waitForText(text);
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) {
      await this.page.keyboard.press(key);
    }
  }

  async type(text: string): Promise<void> {
    await this.page.keyboard.type(text);
  }

  /** Key by key, with a pause before each Enter and Tab. Returns how many of those met an open list of suggestions. */
  async typeAsHuman(text: string, keyMs = KEY_MS): Promise<number> {
    let metSuggestions = 0;
    for (const character of text) {
      if (character === "\n" || character === "\t") {
        await sleep(PAUSE_MS);
        metSuggestions += await this.suggestions().first().count();
      }
      await (character === "\t" ? this.press("Tab") : this.type(character));
      await sleep(keyMs);
    }
    return metSuggestions;
  }

  /** Waits for the list that opens by itself, whose first entry must hold this text. */
  async waitForSuggestion(label: string): Promise<void> {
    await this.suggestions().first().filter({ hasText: label }).waitFor();
  }

  async takeSuggestion(label: string): Promise<void> {
    await this.waitForSuggestion(label);
    await this.press("ArrowDown", "Enter");
  }

  /** The whole text with its tabs, also of a buffer that has no file. */
  async copiedText(): Promise<string> {
    await this.press("Escape", "Control+A", "Control+C", "Control+End");
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /** The text includes the inlay hints. */
  async waitForText(expected: string | RegExp): Promise<void> {
    await eventually(async () => {
      const text = (await this.drawn()).map((line) => line.map((piece) => piece.text).join("")).join("\n");
      if (typeof expected === "string") {
        assert.equal(text, expected);
      } else {
        assert.match(text, expected);
      }
    });
  }

  /** Waits until the words of each group are drawn in one colour, which no other group has. */
  async waitForColours(...groups: string[][]): Promise<void> {
    await eventually(async () => {
      const pieces = (await this.drawn()).flat();
      const colours = groups.map((words) => {
        const holding = words.map((word) => pieces.filter(({ text }) => text.split(" ").includes(word)));
        assert.ok(holding.every((found) => found.length > 0), `not all of ${words.join(" ")} are drawn`);
        const own = [...new Set(holding.flat().map((piece) => piece.colour))];
        assert.equal(own.length, 1, `${words.join(" ")} have the colours ${own.join(" ")}`);
        return own[0];
      });
      assert.equal(new Set(colours).size, groups.length, `${groups.join(" / ")} are ${colours.join(" / ")}`);
    });
  }

  /** Renames the symbol at the cursor, and returns the name that the box offered. */
  async rename(name: string): Promise<string> {
    const input = this.page.locator(".rename-box input:focus");
    await pressUntilVisible(this.page, ["F2"], input);
    const old = await input.inputValue();
    await input.fill(name);
    await this.press("Enter");
    return old;
  }

  /** Waits for a notice of a refusal, which VS Code shows at the cursor or as a notification. */
  async waitForMessage(pattern: RegExp, timeout?: number): Promise<void> {
    const notices = this.page.locator(".monaco-editor-overlaymessage, .notification-toast");
    await notices.filter({ hasText: pattern }).waitFor({ timeout });
  }

  /** Takes the first completion at the cursor, which must hold this text. */
  async complete(label: string): Promise<void> {
    const focused = this.page.locator(".suggest-widget.visible .monaco-list-row.focused");
    // A word that VS Code found in the text by itself has the icon of plain text.
    const fromServer = focused.filter({ hasText: label, hasNot: this.page.locator(".codicon-symbol-text") });
    await pressUntilVisible(this.page, ["Control+Space"], fromServer);
    await this.press("Enter");
  }

  private suggestions(): Locator {
    return this.page.locator(".suggest-widget.visible .monaco-list-row");
  }

  /** The page keeps its lines in any order. */
  private drawn(): Promise<{ text: string; colour: string }[][]> {
    return this.lines.locator(".view-line").evaluateAll((lines) =>
      lines
        .sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top)
        .map((line) =>
          Array.from(line.querySelectorAll("span > span"), (piece) => ({
            text: piece.textContent.replaceAll("\u00a0", " ").replace(/[\u200a-\u200c]/g, ""),
            colour: getComputedStyle(piece).color,
          })),
        ),
    );
  }
}
