import assert from "node:assert/strict";
import { scenario } from "../harness/scenario.ts";

const files = {
  "statements.bnf": [
    "Statements, week three",
    "",
    "program → if-stmt rest'",
    "rest' → semi program | ε",
    "if-stmt → when test then action",
    "test → yes | no",
    "",
  ].join("\n"),
};
const userSettings = { "workbench.colorTheme": "Dark Modern" };

scenario("colours, rename, completion, a refactoring, hints and formatting", { files, userSettings }, async (code) => {
  const { editor } = code;
  await code.open("statements.bnf");
  // All are bare words, so only the server can tell them apart.
  await editor.waitForColours(["program", "if-stmt", "rest'", "test"], ["semi", "when", "yes"], ["week"], ["ε"]);
  await code.screenshot("colours");

  await code.goTo(/stmt/);
  assert.equal(await editor.rename("choice"), "if-stmt");
  await editor.waitForText(/^program → choice rest'\n.*\nchoice → when/m);
  await code.goTo(/rest'/);
  assert.equal(await editor.rename("program"), "rest'");
  await editor.waitForMessage(/program/);
  await editor.press("Escape");

  await code.goTo(/(?<=action)$/m);
  await editor.type(" res");
  await editor.complete("rest'");
  await editor.waitForText(/then action rest'$/m);

  await code.goTo(/test then/);
  await code.quickFixes();
  await code.screenshot("refactorings");
  await code.takeQuickFix("Inline");
  await editor.waitForText(/when yes then action rest' \| when no then action rest'/);

  await editor.replaceAll("list → item   list\n|ε\nitem →   a|b\n");
  await code.run("Format Document");
  await editor.waitForText("list → item list\n     | ε\nitem → a | b\n");

  await code.run("bnf-ls: Toggle FIRST+ Hints");
  await editor.waitForText(/^list → item list *\{ a b \} *\n.*ε *\{ \$ \}/);
  await code.screenshot("hints");
  await code.run("bnf-ls: Toggle FIRST+ Hints");
  await editor.waitForText(/^[^{]*$/);
  await code.replaceWorkspaceSettings({ "bnf-ls.inlayHints": true });
  await editor.waitForText(/\{ a b \}/);

  // The focus leaves before VS Code has asked for the lens again.
  await code.waitForLens("start: list");
  await editor.press("Control+1", "Control+Home");
  await editor.type("x");
  await editor.press("Control+Shift+E");
  await code.waitForLens("start: xlist");
});
