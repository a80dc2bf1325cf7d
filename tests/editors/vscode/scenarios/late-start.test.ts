import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { eventually } from "../harness/eventually.ts";
import { RETRY_MS } from "../harness/keys.ts";
import { Panel } from "../harness/panel.ts";
import { scenario } from "../harness/scenario.ts";

const files = { "a.bnf": "S -> S a | T\nT -> T b | c\n" };

/** Does what the late part of VS Code's own start and a quick user do together. */
const otherExtension = {
  contributes: { commands: [{ command: "other.late", title: "Start Late" }] },
  activate: `vscode.commands.registerCommand("other.late", () => {
    vscode.languages.registerCodeLensProvider({ language: "none" }, { provideCodeLenses: () => [] });
    return vscode.commands.executeCommand("workbench.panel.markers.view.focus");
  });`,
};

scenario("the lens and the quick fixes outlast what starts late", { files, otherExtension }, async (code) => {
  await code.open("a.bnf");
  await code.waitForProblems(["warning left-recursion in S", "warning left-recursion in T"]);
  await eventually(async () => {
    await code.waitForLens("target: ll1");
    await code.goToFirstProblem();
    await code.run("Start Late");
    await sleep(RETRY_MS);
    assert.ok(await code.cachedLens("target: ll1").isVisible(), "the lens has come back by itself");
  });
  await code.clickLens("target: ll1");
  await code.editor.press("Escape");

  await code.goToFirstProblem();
  await code.quickFixes();
  await code.editor.press("Escape");
  await code.startQuickFix("Make LL(1)");
  await new Panel(code).click("Apply");
  await code.waitForProblems([]);
});
