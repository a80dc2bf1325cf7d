// The pictures of the README and the walkthrough, and the icon. scripts/screenshots.sh runs this.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { startBrowser } from "./harness/browser.ts";
import { Panel } from "./harness/panel.ts";
import { example, fromEnvironment, REPOSITORY } from "./harness/paths.ts";
import { scenario } from "./harness/scenario.ts";

const IMAGES = path.join(REPOSITORY, "docs/images");
const MEDIA = path.join(REPOSITORY, "editors/vscode/media");

const files = { "expression.bnf": example("expression.bnf") };
const userSettings = { "workbench.colorTheme": "Default Dark Modern", "breadcrumbs.enabled": false };

scenario("the panel", { files, userSettings }, async (code) => {
  const panel = new Panel(code);
  await code.open("expression.bnf");
  await code.run("View: Toggle Primary Side Bar Visibility");
  await code.run("bnf-ls: Try an Input");
  await panel.find("#parser").selectOption("");
  await panel.find("#input").fill("(34 - 3) * 42");
  await panel.waitFor(".outcome", "Accepted");
  await panel.scrollTo("#try");
  await panel.leave();
  await code.goTo(/term →/);
  await code.hover();
  await code.page.screenshot({ path: path.join(IMAGES, "panel.png") });
});

// The walkthrough shows a picture at two thirds of its size, in about 500 pixels, so these hold little else.
const bare = {
  ...userSettings,
  "workbench.activityBar.location": "hidden",
  "editor.lightbulb.enabled": "off",
  "editor.occurrencesHighlight": "off",
};

scenario("the walkthrough", { files, userSettings: bare, scale: 1.5 }, async (code) => {
  const panel = new Panel(code);
  const shoot = async (name: string, height: number) => {
    const box = await code.page.locator(".part.editor").boundingBox();
    assert.ok(box);
    const clip = { ...box, height: Math.min(height, box.height) };
    await code.page.screenshot({ path: path.join(MEDIA, `${name}.png`), clip });
  };
  await code.open("expression.bnf");
  await code.waitForLens("start: exp");
  await code.run("View: Toggle Primary Side Bar Visibility");
  await code.page.setViewportSize({ width: 600, height: 720 });
  await code.waitForWarning();
  await code.editor.press("F8");
  await code.page.locator(".marker-widget").waitFor();
  await shoot("warnings", 280);
  await code.goTo(/^factor/m);
  await code.hover();
  await shoot("hover", 340);

  await code.run("bnf-ls: Make LL(1)");
  await panel.find("#apply").waitFor();
  await code.maximizePanel();
  await shoot("preview", 480);
  await panel.click("Discard");
  await panel.waitUntilClosed();

  await code.run("bnf-ls: Try an Input");
  await panel.find("#parser").selectOption("");
  await panel.find("#input").fill("3 * 4 + 2");
  await panel.waitFor(".outcome", "Accepted");
  await code.maximizePanel();
  await panel.scrollTo("#try");
  await shoot("tree", 720);
});

test("the icon", async () => {
  await using browser = await startBrowser();
  const page = await browser.newPage();
  await page.setContent(fs.readFileSync(path.join(MEDIA, "icon.svg"), "utf8"));
  await page.locator("svg").screenshot({ path: path.join(MEDIA, "icon.png"), omitBackground: true });
});

test("the report", async () => {
  const grammar = path.join(REPOSITORY, "examples/statements.bnf");
  const html = execFileSync(fromEnvironment("BNF_LS", "the bnf-ls binary"), ["report", grammar]);
  await using browser = await startBrowser();
  const page = await browser.newPage({ viewport: { width: 1280, height: 1200 }, colorScheme: "light" });
  await page.setContent(html.toString());
  const rule = await page.locator("#rule-0").boundingBox();
  const clip = rule === null ? undefined : { x: 0, y: 0, width: 1280, height: rule.y + rule.height - 1 };
  await page.screenshot({ path: path.join(IMAGES, "report.png"), fullPage: true, clip });
});
