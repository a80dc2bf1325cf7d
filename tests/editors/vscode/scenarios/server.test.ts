import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { eventually } from "../harness/eventually.ts";
import { example } from "../harness/paths.ts";
import { scenario } from "../harness/scenario.ts";
import { SPY, starts } from "../harness/spy.ts";

const RUNNING = "textbook: SLR(1), LALR(1), LR(1)";

scenario(
  "a missing server is explained, and starts once it is there",
  {
    files: {
      "expression.bnf": example("expression.bnf"),
      "tools/not-yet": SPY,
      ".vscode/settings.json": JSON.stringify({ "bnf-ls.server.path": "tools/server" }),
    },
  },
  async (code) => {
    await code.open("expression.bnf");
    await code.waitForNotification(/bnf-ls\.server\.path is "tools\/server"/);
    await code.statusBar.waitFor("bnf-ls is not running");
    await code.screenshot("missing-server");

    fs.renameSync(path.join(code.workspace, "tools/not-yet"), path.join(code.workspace, "tools/server"));
    await code.clickInNotification("Try Again");
    await code.statusBar.waitFor(RUNNING);

    await code.run("bnf-ls: Restart Server");
    await eventually(() => {
      assert.equal(starts(code, "tools"), 2);
    });
    await code.statusBar.waitFor(RUNNING);
    await code.waitForProblems(["warning left-recursion in exp", "warning left-recursion in term"]);

    await code.replaceWorkspaceSettings({ "bnf-ls.server.path": "no-such-server" });
    await code.statusBar.waitFor("bnf-ls is not running");
    await code.replaceWorkspaceSettings({});
    await code.statusBar.waitFor(RUNNING);
    assert.equal(starts(code, "tools"), 2);
  },
);

scenario(
  "a workspace chooses the server only once it is trusted",
  {
    files: {
      "expression.bnf": example("expression.bnf"),
      ".vscode/settings.json": JSON.stringify({
        "bnf-ls.server.path": "tools/server",
        "bnf-ls.server": { path: "tools/server" },
      }),
      "tools/server": SPY,
      "users-server": SPY,
      "bin/users-server": SPY,
      "users-shell": SPY,
      // The user's own, outside the workspace. Its interpreter is looked up on PATH.
      "../bin/users-server": SPY.replace("/bin/sh", "/usr/bin/env users-shell"),
      "../bin/users-shell": '#!/bin/sh\nexec /bin/sh "$@"\n',
    },
    searchPath: (workspace) => [".", path.join(workspace, "bin"), path.join(workspace, "../bin")],
    userSettings: { "security.workspace.trust.enabled": true },
    remoteSettings: { "bnf-ls.server.path": "users-server" },
  },
  async (code) => {
    const allStarts = () => ["../bin", ".", "bin", "tools"].map((folder) => starts(code, folder));
    await code.open("expression.bnf");
    await code.statusBar.waitFor(RUNNING);
    assert.deepEqual(allStarts(), [1, 0, 0, 0]);

    await code.replaceRemoteSettings({ "bnf-ls.server.path": "./users-server" });
    await code.waitForNotification(/a relative path needs a trusted workspace/);
    await code.screenshot("untrusted");
    assert.deepEqual(allStarts(), [1, 0, 0, 0]);

    await code.clickInNotification("Manage Trust");
    await code.trustWorkspace();
    await eventually(() => {
      assert.ok(starts(code, "tools") > 0);
    });
  },
);
