import assert from "node:assert/strict";
import { scenario } from "../harness/scenario.ts";

const files = { "week2.bnf": "Grammar for week two\n\nS -> S a | T\nT -> T b | U\nU -> c U | e\n" };

scenario("a warning is allowed, and the lens changes the target", { files }, async (code) => {
  await code.open("week2.bnf");
  await code.waitForProblems(["warning left-recursion in S", "warning left-recursion in T"]);
  await code.waitForLens("`e` is read as empty");
  await code.waitForLens("1 line is not a rule");

  await code.goToFirstProblem();
  await code.quickFixes();
  await code.screenshot("lens-and-allow");
  await code.takeQuickFix("Allow `left-recursion` in `S`");
  await code.waitForProblems(["warning left-recursion in T"]);

  await code.clickLens("target: ll1");
  await code.screenshot("lens-choices");
  await code.pick("`lalr1`");
  await code.waitForLens("target: lalr1");
  await code.waitForProblems([]);
  assert.match(await code.savedText(), /^# bnf-ls: target=lalr1\n[^]*^# bnf-ls: allow left-recursion\nS/m);
  await code.screenshot("directives");
});

const pair = { ...files, "other.bnf": "other -> a other | b\n" };

scenario("the lens shows in a file that loses the focus as it opens", { files: pair }, async (code) => {
  await code.open("week2.bnf");
  await code.waitForLens("start: S");
  await code.open("other.bnf");
  await code.editor.press("Control+1", "Control+Shift+E");
  await code.waitForLens("start: other");
});
