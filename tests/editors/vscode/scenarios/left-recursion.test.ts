import assert from "node:assert/strict";
import { example } from "../harness/paths.ts";
import { scenario } from "../harness/scenario.ts";

const files = { "expression.bnf": example("expression.bnf") };

scenario("quick fixes make the expression grammar LL(1)", { files }, async (code) => {
  await code.open("expression.bnf");
  await code.waitForProblems(["warning left-recursion in exp", "warning left-recursion in term"]);
  await code.screenshot("warnings");

  await code.goTo(/^term/m);
  const hover = await code.hover();
  for (const part of [/term/, /FIRST/, /FOLLOW/, /number/]) {
    assert.match(hover, part);
  }
  await code.screenshot("hover");

  const remainingAfter = { exp: ["warning left-recursion in term"], term: [] };
  for (const [rule, remaining] of Object.entries(remainingAfter)) {
    await code.goToFirstProblem();
    const [preferred = ""] = await code.quickFixes();
    assert.match(preferred, /^Remove left recursion/);
    await code.screenshot(`quick-fixes-${rule}`);
    await code.acceptQuickFix();
    await code.waitForProblems(remaining);
  }

  const text = await code.savedText();
  assert.match(text, /^exp → term exp'\nexp' → addop term exp' \| ε$/m);
  assert.match(text, /^term → factor term'\nterm' → mulop factor term' \| ε$/m);

  // A server that had died would show no warnings either.
  await code.goTo(/^term'/m);
  assert.match(await code.hover(), /FOLLOW/);
  await code.screenshot("fixed");
});
