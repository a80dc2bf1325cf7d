import assert from "node:assert/strict";
import { example } from "../harness/paths.ts";
import { scenario } from "../harness/scenario.ts";
import type { Settings } from "../harness/settings.ts";

const warnings = ["warning left-recursion in exp", "warning left-recursion in term"];

function workspace(settings: Settings) {
  return {
    "expression.bnf": example("expression.bnf"),
    ".vscode/settings.json": JSON.stringify(settings),
  };
}

scenario(
  "settings reach the server at its start and when they change, and a mistyped one is explained",
  { files: workspace({ "bnf-ls.severity": { "left-recursion": "error" } }) },
  async (code) => {
    await code.open("expression.bnf");
    await code.waitForProblems(["error left-recursion in exp", "error left-recursion in term"]);

    await code.replaceWorkspaceSettings({ "bnf-ls.severity": { "left-recusion": "off" } });
    assert.match(await code.notification(), /`left-recusion` is not a diagnostic code/);
    await code.screenshot("mistyped-setting");
    await code.waitForProblems(warnings);
  },
);
