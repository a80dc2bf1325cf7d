import { Panel } from "../harness/panel.ts";
import { scenario } from "../harness/scenario.ts";

const files = { "a.bnf": "S → S a | T\nT → b c | b d\n" };

scenario("a click on a code shows its page, rendered", { files }, async (code) => {
  const page = new Panel(code);
  await code.open("a.bnf");
  await code.waitForProblems(["warning left-recursion in S", "warning common-prefix in T"]);
  await code.clickCodeInProblems("common-prefix");
  await page.find("h1").filter({ hasText: "common-prefix" }).waitFor();
  await code.screenshot("explain");
  await code.closeAll();
  await page.waitUntilClosed();

  await code.open("a.bnf");
  await code.waitForProblems(["warning left-recursion in S", "warning common-prefix in T"]);
  await code.goToFirstProblem();
  await code.hover();
  await code.clickCodeInHover("left-recursion");
  await page.find("h1").filter({ hasText: "left-recursion" }).waitFor();

  await code.reload();
  await page.find("h1").filter({ hasText: "left-recursion" }).waitFor();
});
