// What a user does and sees in VS Code. Every selector for its page is in this folder.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import type { Locator, Page } from "playwright-core";
import { Editor } from "./editor.ts";
import { eventually } from "./eventually.ts";
import { pressUntilVisible, RETRY_MS } from "./keys.ts";
import { ARTIFACTS } from "./paths.ts";
import type { Settings } from "./settings.ts";
import { StatusBar } from "./status-bar.ts";

export class Workbench {
  readonly page: Page;
  readonly workspace: string;
  readonly editor: Editor;
  readonly statusBar: StatusBar;
  private file = "";

  constructor(page: Page, workspace: string) {
    this.page = page;
    this.workspace = workspace;
    this.editor = new Editor(page);
    this.statusBar = new StatusBar(page);
  }

  async open(name: string): Promise<void> {
    await this.page.locator(".explorer-folders-view").getByRole("treeitem", { name }).dblclick();
    await this.editorOf(name).waitFor();
    this.file = path.join(this.workspace, name);
  }

  /** Opens an untitled buffer, in the language of this name if there is one. */
  async newBuffer(language?: string): Promise<void> {
    await this.run("File: New Untitled Text File");
    await this.page.locator('.editor-instance .monaco-editor[data-uri^="untitled:"]').waitFor();
    await this.editor.waitForText("");
    if (language !== undefined) {
      await this.changeLanguage(language);
    }
  }

  /** The editors must be saved. */
  async closeAll(): Promise<void> {
    await this.run("View: Close All Editors");
    await this.page.locator(".tab").first().waitFor({ state: "detached" });
  }

  async reload(): Promise<void> {
    await Promise.all([this.page.waitForEvent("load"), this.run("Developer: Reload Window")]);
  }

  async renameOpenFile(name: string): Promise<void> {
    await this.page.locator(".explorer-folders-view").getByRole("treeitem", { name: path.basename(this.file) }).click();
    const input = this.page.locator(".explorer-folders-view input:focus");
    await this.page.keyboard.press("F2");
    await input.fill(name);
    await this.page.keyboard.press("Enter");
    await this.editorOf(name).waitFor();
    this.file = path.join(this.workspace, name);
  }

  /** Accepts the path that the open dialog suggests, which must be this one in the workspace. Returns the file's text. */
  async acceptSaveDialog(name: RegExp): Promise<string> {
    const input = this.page.locator(".quick-input-widget input:focus");
    const file = await eventually(async () => {
      const suggested = await input.inputValue();
      assert.equal(path.dirname(suggested), this.workspace);
      assert.match(path.basename(suggested), name);
      return suggested;
    });
    await this.page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
    await this.page.locator(".notification-toast").filter({ hasText: `saved ${path.basename(file)}` }).waitFor();
    return fs.readFileSync(file, "utf8");
  }

  /** Gives the whole editor area to the page beside the editor. */
  async maximizePanel(): Promise<void> {
    await this.page.locator(".editor-group-container").last().locator(".tab.active").click();
    await this.run("View: Toggle Maximize Editor Group");
    await this.page.locator(".editor-instance .view-lines").first().waitFor({ state: "hidden" });
  }

  /** A list draws only the rows that fit. */
  async enlargeProblems(): Promise<void> {
    await this.page.setViewportSize({ width: 1280, height: 1400 });
    await this.run("Problems: Focus on Problems View");
    const sash = await this.page.locator(".part.panel").boundingBox();
    assert.ok(sash, "the panel is closed");
    await this.page.mouse.move(sash.x + sash.width / 2, sash.y - 2);
    await this.page.mouse.down();
    await this.page.mouse.move(sash.x + sash.width / 2, 500, { steps: 5 });
    await this.page.mouse.up();
  }

  clipboard(): Promise<string> {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  async changeLanguage(language: string): Promise<void> {
    await this.run("Change Language Mode");
    await this.page.getByPlaceholder("Select Language Mode").fill(language);
    await this.choose(language);
    await this.statusBar.waitForLanguage(language);
  }

  /** Saves the open file and returns its text. The page holds only the visible lines. */
  async savedText(): Promise<string> {
    await this.save();
    return fs.readFileSync(this.file, "utf8");
  }

  /** Runs a command by its exact title in the palette. */
  async run(title: string): Promise<void> {
    const label = this.page.locator(".quick-input-list .label-name").getByText(title, { exact: true });
    await this.quickInput(`>${title}`, label.first());
    await label.first().click();
    // Left over the text, the mouse would open hovers of its own.
    await this.page.mouse.move(0, 0);
  }

  /** Waits until the palette offers just these of the extension's commands, among those that match. */
  async waitForCommands(matching: RegExp, expected: string[]): Promise<void> {
    const labels = this.page.locator(".quick-input-list .label-name");
    await eventually(async () => {
      await this.quickInput(">bnf-ls: ", labels.first());
      const titles = (await labels.allInnerTexts()).flatMap((label) => /^bnf-ls: (.*)/.exec(label)?.[1] ?? []);
      assert.deepEqual(titles.filter((title) => matching.test(title)).sort(), expected);
    });
    await this.page.keyboard.press("Escape");
  }

  /** Puts the cursor at the start of the pattern's first match. */
  async goTo(pattern: RegExp): Promise<void> {
    const text = await this.savedText();
    assert.match(text, pattern);
    const before = text.slice(0, text.search(pattern)).split("\n");
    await this.moveCursor(before.length, (before.at(-1) ?? "").length + 1);
  }

  async goToFirstProblem(): Promise<void> {
    const [first] = await this.problems();
    assert.ok(first, "the Problems panel is empty");
    await this.moveCursor(first.line, first.column);
  }

  /** Waits until the Problems panel lists just these, as "severity code in FIRST-WORD-OF-ITS-LINE". */
  async waitForProblems(expected: string[]): Promise<void> {
    const lines = (await this.savedText()).split("\n");
    await this.run("Problems: Focus on Problems View");
    await this.page.locator(".markers-panel").waitFor();
    await eventually(async () => {
      const shown = (await this.problems()).map(({ severity, code, line }) => {
        return `${severity} ${code} in ${/\S+/.exec(lines[line - 1] ?? "")?.[0] ?? ""}`;
      });
      assert.deepEqual(shown, expected);
    });
  }

  /** Opens the hover at the cursor and returns its text, once the server's part has arrived. */
  async hover(): Promise<string> {
    const hover = this.page.locator(".monaco-resizable-hover:visible");
    const fromServer = hover.locator(".markdown-hover").filter({ hasNotText: "Loading..." });
    await pressUntilVisible(this.page, ["Control+K", "Control+I"], fromServer.first());
    return (await fromServer.allInnerTexts()).join("\n");
  }

  /** Opens the quick fix menu at the cursor and returns its titles. */
  async quickFixes(): Promise<string[]> {
    await pressUntilVisible(this.page, ["Control+."], this.actions().first());
    return this.actions().locator(".title").allInnerTexts();
  }

  /** Takes the entry that the open menu has selected, and waits for the edit. */
  async acceptQuickFix(): Promise<void> {
    await this.page.keyboard.press("Enter");
    await this.unsavedTab().waitFor();
  }

  /** Walks down the open menu to the entry, and takes it. */
  async takeQuickFix(title: string): Promise<void> {
    await this.selectQuickFix(title);
    await this.acceptQuickFix();
  }

  /** Takes an entry that makes no edit at once. */
  async startQuickFix(title: string): Promise<void> {
    await this.selectQuickFix(title);
    await this.page.keyboard.press("Enter");
  }

  async clickCodeInProblems(code: string): Promise<void> {
    await this.page.locator(".markers-panel a").filter({ hasText: code }).first().click();
  }

  async clickCodeInHover(code: string): Promise<void> {
    await this.page.locator(".monaco-resizable-hover:visible a.code-link").filter({ hasText: code }).click();
  }

  /** The parts of the lens, as they are drawn now. */
  async lensParts(): Promise<string[]> {
    const lenses = await this.page.locator(".codelens-decoration").allTextContents();
    return lenses.flatMap((lens) => lens.split(/\s\|\s/));
  }

  /** Waits for the squiggles, where the Problems panel should stay closed. */
  async waitForWarning(): Promise<void> {
    await this.page.locator(".editor-instance .squiggly-warning").first().waitFor();
  }

  /**
   * Whenever any provider of lenses registers, as some of VS Code's own do late in its start, it redraws the lens from a
   * cache that has no links. If the editor then loses the focus, it asks for the real one only once the focus is back.
   */
  async waitForLens(title: string): Promise<void> {
    await eventually(async () => {
      if (await this.cachedLens(title).isVisible()) {
        await this.page.keyboard.press("Control+1");
      }
      await this.lens(title).waitFor({ timeout: RETRY_MS });
    });
  }

  /** The lens as VS Code draws it from its cache, which takes no click. */
  cachedLens(title: string): Locator {
    return this.page.locator(".codelens-decoration > span").getByText(title, { exact: true });
  }

  /** Returns once its choices show. */
  async clickLens(title: string): Promise<void> {
    await this.waitForLens(title);
    await this.lens(title).click();
    await this.page.locator(".quick-input-title").filter({ hasText: /\S/ }).waitFor();
  }

  /** Takes the choice that holds this text, and waits for the edit. */
  async pick(part: string): Promise<void> {
    await this.choose(part);
    await this.unsavedTab().waitFor();
  }

  /** Takes the first choice of the open list that holds this text. */
  async choose(part: string): Promise<void> {
    await this.page.locator(".quick-input-list .label-name").getByText(part).first().click();
    await this.page.mouse.move(0, 0);
  }

  async replaceWorkspaceSettings(settings: Settings): Promise<void> {
    await this.replaceSettings("Open Workspace Settings (JSON)", settings);
  }

  async replaceRemoteSettings(settings: Settings): Promise<void> {
    await this.replaceSettings(`Open Remote Settings (JSON) (${new URL(this.page.url()).host})`, settings);
  }

  /** Edits settings.json in the editor: a change on disk reaches VS Code only if a watcher runs. */
  private async replaceSettings(opener: string, settings: Settings): Promise<void> {
    await this.run(`Preferences: ${opener}`);
    await this.editorOf("settings.json").locator(".view-lines").click();
    await this.page.keyboard.press("Control+A");
    await this.page.keyboard.insertText(JSON.stringify(settings));
    await this.unsavedTab().waitFor();
    await this.save();
    // The way to the palette presses Escape, which would hide a notification about the new settings.
    await this.page.locator(".editor-group-container.active .tab.active").click({ button: "middle" });
    await this.editorOf(path.basename(this.file)).waitFor();
  }

  /** On the page that manages trust. */
  async trustWorkspace(): Promise<void> {
    await this.page.getByRole("button", { name: /^Trust\b/ }).first().click();
  }

  async notification(): Promise<string> {
    return this.page.locator(".notification-toast .notification-list-item-message").innerText();
  }

  /** Those that are shown now. */
  notifications(): Promise<string[]> {
    return this.page.locator(".notification-toast .notification-list-item-message").allInnerTexts();
  }

  async waitForNotification(pattern: RegExp): Promise<void> {
    await this.page.locator(".notification-toast").filter({ hasText: pattern }).waitFor();
  }

  async clickInNotification(button: string): Promise<void> {
    await this.page.locator(".notification-toast").getByRole("button", { name: button }).click();
    await this.page.mouse.move(0, 0);
  }

  /** What explains a failure, for a log that comes without its screenshot. */
  async describe(): Promise<string> {
    const [lines, lens, notifications] = await Promise.all([
      this.page.locator(".editor-instance .view-line").allTextContents(),
      this.lensParts(),
      this.notifications(),
    ]);
    return JSON.stringify({ lines, lens, notifications }, null, 1);
  }

  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: path.join(ARTIFACTS, `${name}.png`) });
  }

  private async save(): Promise<void> {
    // Saving a clean file rewrites it too, but then nothing shows when the write has ended.
    if (await this.unsavedTab().isVisible()) {
      await this.run("File: Save");
      await this.unsavedTab().waitFor({ state: "detached" });
    }
  }

  /** Each press follows from where the selection is, since VS Code may close the menu, or open it anew at its top. */
  private async selectQuickFix(title: string): Promise<void> {
    const selected = this.page.locator(".action-widget .monaco-list-row.action.focused .title");
    await eventually(async () => {
      const shown = await this.actions().locator(".title").allInnerTexts();
      const titles = shown.length > 0 ? shown : await this.quickFixes();
      const wanted = titles.find((each) => each.includes(title));
      assert.ok(wanted !== undefined, `${title} is not among ${titles.join(", ")}`);
      const current = await selected.innerText({ timeout: RETRY_MS });
      if (current !== wanted) {
        await this.page.keyboard.press("ArrowDown");
      }
      assert.equal(current, wanted);
    });
  }

  private unsavedTab(): Locator {
    return this.page.locator(".tab.active.dirty");
  }

  private editorOf(name: string): Locator {
    return this.page.locator(`.editor-instance .monaco-editor[data-uri$="/${name}"]`);
  }

  private lens(title: string): Locator {
    return this.page.locator(".codelens-decoration a").getByText(title, { exact: true });
  }

  private actions(): Locator {
    return this.page.locator(".action-widget .monaco-list-row.action");
  }

  private async problems() {
    // One call reads all rows, so that a list that is being redrawn is never seen in halves.
    const list = this.page.locator(".markers-panel .monaco-list-row:has(.marker-icon)");
    const rows = await list.evaluateAll((all) =>
      all.map((row) => ({
        icon: row.querySelector(".marker-icon .codicon")?.className ?? "",
        code: row.querySelector(".marker-code")?.textContent ?? "",
        place: row.querySelector(".marker-line")?.textContent ?? "",
      })),
    );
    return rows
      .map(({ icon, code, place }) => {
        const [line = 0, column = 0] = place.match(/\d+/g)?.map(Number) ?? [];
        return { severity: /error|warning|info/.exec(icon)?.[0] ?? "", code, line, column };
      })
      .sort((a, b) => a.line - b.line || a.column - b.column);
  }

  private async moveCursor(line: number, column: number): Promise<void> {
    const [ln, col] = [String(line), String(column)];
    await this.quickInput(`:${ln}:${col}`, this.page.locator(".quick-input-list").getByText(`line ${ln}`));
    await this.page.keyboard.press("Enter");
    await this.page.locator(".statusbar").getByText(`Ln ${ln}, Col ${col}`, { exact: true }).waitFor();
  }

  /** The palette lists what exists when it opens, so a missing entry means opening it again. */
  private async quickInput(text: string, entry: Locator): Promise<void> {
    await eventually(async () => {
      const input = this.page.locator(".quick-input-widget input:focus");
      await pressUntilVisible(this.page, ["F1"], input);
      await input.fill(text, { timeout: RETRY_MS });
      await entry.waitFor({ timeout: RETRY_MS });
    });
  }
}
