// The README's pictures. scripts/screenshots.sh runs this.

import { execFileSync } from "node:child_process";
import path from "node:path";
import { test } from "node:test";
import { startBrowser } from "./harness/browser.ts";
import { Panel } from "./harness/panel.ts";
import { example, fromEnvironment, REPOSITORY } from "./harness/paths.ts";
import { scenario } from "./harness/scenario.ts";

const IMAGES = path.join(REPOSITORY, "docs/images");

const userSettings = { "workbench.colorTheme": "Default Dark Modern", "breadcrumbs.enabled": false };

scenario("the panel", { files: { "expression.bnf": example("expression.bnf") }, userSettings }, async (code) => {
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
