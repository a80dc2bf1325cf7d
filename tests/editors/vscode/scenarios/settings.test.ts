import assert from "node:assert/strict";
import { example } from "../harness/paths.ts";
import { scenario } from "../harness/scenario.ts";
import type { Settings } from "../harness/settings.ts";

const warnings = ["warning left-recursion in exp", "warning left-recursion in term"];
const missingServer = { "bnf-ls.server.path": "./no-such-server" };

function workspace(settings: Settings) {
  return {
    "expression.bnf": example("expression.bnf"),
    ".vscode/settings.json": JSON.stringify(settings),
  };
}

scenario(
  "settings reach the server at its start and when they change",
  { files: workspace({ "bnf-ls.severity": { "left-recursion": "error" } }) },
  async (code) => {
    await code.open("expression.bnf");
    await code.waitForProblems(["error left-recursion in exp", "error left-recursion in term"]);

    await code.replaceWorkspaceSettings({});
    await code.waitForProblems(warnings);
  },
);

scenario(
  "a mistyped setting is explained",
  { files: workspace({ "bnf-ls.severity": { "left-recusion": "off" } }) },
  async (code) => {
    await code.open("expression.bnf");
    assert.match(await code.notification(), /`left-recusion` is not a diagnostic code/);
    await code.screenshot("mistyped-setting");
    await code.waitForProblems(warnings);
  },
);

scenario(
  "a missing server is explained, and correcting the setting starts one",
  { files: workspace(missingServer) },
  async (code) => {
    await code.open("expression.bnf");
    assert.match(await code.notification(), /bnf-ls\.server\.path is "\.\/no-such-server"/);
    await code.screenshot("missing-server");

    await code.replaceWorkspaceSettings({});
    await code.waitForProblems(warnings);
  },
);

scenario(
  "a workspace chooses the server only once it is trusted",
  {
    files: workspace(missingServer),
    userSettings: { "security.workspace.trust.enabled": true },
  },
  async (code) => {
    await code.open("expression.bnf");
    await code.waitForProblems(warnings);

    await code.trustWorkspace();
    assert.match(await code.notification(), /no-such-server/);
  },
);
