import assert from "node:assert/strict";
import { Panel } from "../harness/panel.ts";
import { example } from "../harness/paths.ts";
import { scenario } from "../harness/scenario.ts";

const files = {
  "expression.bnf": example("expression.bnf"),
  "sums.bnf": "# bnf-ls: target=lalr1\nexp → exp + exp | exp * exp | (exp) | number\n",
};

scenario("one action mends a whole grammar, top-down or bottom-up", { files }, async (code) => {
  await code.open("expression.bnf");
  await code.waitForProblems(["warning left-recursion in exp", "warning left-recursion in term"]);
  await code.goToFirstProblem();
  await code.quickFixes();
  await code.startQuickFix("Make LL(1)");
  const preview = new Panel(code);
  await preview.click("Apply");
  await preview.waitUntilClosed();
  await code.waitForProblems([]);
  assert.match(await code.savedText(), /^term' → mulop factor term' \| ε$/m);

  await code.open("sums.bnf");
  await code.waitForProblems(["warning shift-reduce in exp", "warning shift-reduce in exp"]);
  await code.goToFirstProblem();
  await code.screenshot("conflict");
  await code.quickFixes();
  await code.screenshot("conflict-fixes");
  await code.takeQuickFix("cascade");
  await code.waitForProblems([]);
  await code.waitForLens("SLR(1), LALR(1), LR(1)");
  await code.screenshot("cascade");
});
