import assert from "node:assert/strict";
import { eventually } from "../harness/eventually.ts";
import { RETRY_MS } from "../harness/keys.ts";
import { Panel } from "../harness/panel.ts";
import { example } from "../harness/paths.ts";
import { scenario } from "../harness/scenario.ts";

const EXPRESSION = example("expression.bnf");
const WARNINGS = ["warning left-recursion in exp", "warning left-recursion in term"];
const STATEMENTS = [
  "stmts → stmts ; stmt | stmt",
  "stmt → if test then stmt rest | '<img src=x>' | '<img src=x>' !",
  "rest → else stmt | ε",
  "test → yes | no",
  "",
].join("\n");
const files = { "expression.bnf": EXPRESSION, "statements.bnf": STATEMENTS, "one.bnf": "S → S a | T\nT → b\n" };

scenario("a change to other rules is shown first, and what remains stays readable", { files }, async (code) => {
  const { editor } = code;
  const panel = new Panel(code);
  await code.open("statements.bnf");
  await code.waitForLens("start: stmts");
  await code.run("bnf-ls: Make LL(1)");
  await panel.waitFor("del", ...STATEMENTS.split("\n", 2).map((line) => `- ${line}`));
  await panel.waitFor("header p", "Nothing has changed yet. 1 finding will remain.");
  await panel.waitFor("#steps .done", "removed left recursion from stmts", "left-factored stmt");
  await panel.waitFor("#steps li:first-child mark", "stmts → stmt stmts'", "stmts' → ; stmt stmts' | ε");
  assert.equal(await panel.find("img").count(), 0);
  await code.screenshot("preview");
  await panel.scrollTo("#steps");
  await code.screenshot("preview-steps");
  await panel.click("Discard");
  await panel.waitUntilClosed();
  await editor.waitForText(STATEMENTS);

  await code.goTo(/stmts ;/);
  await code.quickFixes();
  await code.startQuickFix("Make LL(1)");
  await panel.find("#apply").waitFor();
  await panel.leave();
  await editor.press("Control+End");
  await editor.type("# A note.");
  await panel.waitFor("header button", "Preview Again", "Discard");
  await editor.waitForText(`${STATEMENTS}# A note.`);

  await panel.click("Preview Again");
  await panel.find("#apply:focus").waitFor();
  await editor.press("Enter");
  await panel.waitFor("header p", "Applied. 1 finding left.");
  await panel.waitFor("#remaining .source", "rest → else stmt | ε");
  assert.match(await panel.find("#remaining .message").innerText(), /else.*rest/);
  await code.screenshot("what-remains");
  await panel.leave();
  assert.match(await code.savedText(), /^stmts → stmt stmts'\n[^]*# A note\.$/);
  await editor.press("Control+Z");
  await editor.waitForText(`${STATEMENTS}# A note.`);
  assert.deepEqual(panel.breaches, []);
  await code.savedText();

  await code.open("one.bnf");
  await code.waitForLens("start: S");
  await code.run("bnf-ls: Make LL(1)");
  await editor.waitForText("S → T S'\nS' → a S' | ε\nT → b\n");
  await panel.waitUntilClosed();
});

const onSave = (actions: object) => ({ "editor.codeActionsOnSave": actions });

scenario(
  "fix-all on save leaves a grammar alone, unless the action is named",
  { files, userSettings: onSave({ "source.fixAll": "explicit", source: "explicit" }) },
  async (code) => {
    const saveAfterEdit = async () => {
      await code.editor.replaceAll(`${EXPRESSION}\n`);
      await code.editor.press("Backspace");
      await code.editor.waitForText(EXPRESSION);
      return code.savedText();
    };
    await code.open("expression.bnf");
    await code.waitForProblems(WARNINGS);
    assert.equal(await saveAfterEdit(), EXPRESSION);
    // VS Code drops the request if the problems change meanwhile.
    await eventually(async () => {
      await code.run("Fix All");
      await code.editor.waitForMessage(/No fix all action/, RETRY_MS);
    });

    for (const wider of ["never", "explicit"]) {
      const actions = { source: "never", "source.fixAll": wider, "source.fixAll.bnf-ls": "explicit" };
      await code.replaceWorkspaceSettings(onSave(actions));
      await eventually(async () => {
        assert.match(await saveAfterEdit(), /^term' → mulop factor term' \| ε$/m);
      });
    }

    await code.editor.replaceAll(STATEMENTS);
    await code.savedText();
    await new Panel(code).waitFor("#remaining .source", "rest → else stmt | ε");
  },
);
