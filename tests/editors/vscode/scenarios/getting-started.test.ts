import assert from "node:assert/strict";
import { openExtensionPage, Walkthrough } from "../harness/getting-started.ts";
import { Panel } from "../harness/panel.ts";
import { example } from "../harness/paths.ts";
import { scenario } from "../harness/scenario.ts";

const files = { "notes.md": "" };

const STEPS = {
  "Open a grammar": "warnings.png",
  "Read its sets and warnings": "hover.png",
  "Make it LL(1)": "preview.png",
  "Try an input": "tree.png",
};

scenario("the walkthrough has its pictures, and its buttons work", { files }, async (code) => {
  const walkthrough = new Walkthrough(code);
  // VS Code leaves the pictures out of a walkthrough that is narrower than 950 pixels.
  await code.run("View: Toggle Primary Side Bar Visibility");
  await code.run("bnf-ls: Get Started");
  await walkthrough.waitForSteps(...Object.keys(STEPS));
  for (const [title, picture] of Object.entries(STEPS).reverse()) {
    await walkthrough.openStep(title, picture);
    await code.screenshot(`walkthrough-${picture.replace(".png", "")}`);
  }

  await walkthrough.click("Open the Example");
  await code.editor.waitForText(example("expression.bnf"));
  await code.statusBar.waitFor("textbook: SLR(1), LALR(1), LR(1)");
  await walkthrough.selectStep("Try an input");
  await walkthrough.click("Try an Input");
  await new Panel(code).find("#input").waitFor();
});

scenario("the extension has an icon, a page with drawings, and examples", { files }, async (code) => {
  const page = new Panel(code);
  await openExtensionPage(code);
  await page.find("pre").filter({ hasText: "╭" }).first().waitFor();
  // VS Code takes the source out of each image that is not on the web, and would show it as broken.
  assert.equal(await page.find("img").count(), 0);
  await code.screenshot("extension-page");
  await page.scrollTo("h2 >> nth=1");
  await code.screenshot("extension-page-drawings");

  for (const name of ["expression.bnf", "expression-ll1.bnf", "statements.bnf", "json.ebnf"]) {
    await code.run("bnf-ls: Open an Example");
    await code.choose(name);
    await code.statusBar.waitForLanguage(name.endsWith(".ebnf") ? "EBNF (bnf-ls)" : "BNF");
    await code.editor.waitForText(example(name));
  }
});
