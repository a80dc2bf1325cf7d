import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { eventually } from "../harness/eventually.ts";
import { example, REPOSITORY } from "../harness/paths.ts";
import { scenario } from "../harness/scenario.ts";
import { SPY, starts } from "../harness/spy.ts";

const GRAMMAR = example("expression.bnf");
const WARNINGS = ["warning left-recursion in exp", "warning left-recursion in term"];
const STATUS = "textbook: SLR(1), LALR(1), LR(1)";
/** A grammar, but not plainly one. */
const DOUBTFUL = "greeting -> hello\n";

const ownFile = (name: string) => fs.readFileSync(path.join(REPOSITORY, name), "utf8");
const ORDINARY = {
  "README.txt": ownFile("README.md"),
  "log.txt": "INFO: started\nstate -> running\nWARN: slow | retrying\nstate -> stopped\n".repeat(20),
  "source.txt": ownFile("scripts/benchmark/client.py"),
  "large.txt": GRAMMAR.repeat(6000),
};
const spied = { "tools/server": SPY, ".vscode/settings.json": JSON.stringify({ "bnf-ls.server.path": "tools/server" }) };

scenario(
  "a README, a log and a source file get no diagnostics, and a grammar does",
  { files: { ...spied, ...ORDINARY, "grammar.txt": GRAMMAR, "prose.txt": "" } },
  async (code) => {
    await code.open("prose.txt");
    await code.editor.typeAsHuman("Dear all,\nsee you soon.\n");
    await code.savedText();
    await code.open("large.txt");
    await code.open("log.txt");
    await eventually(() => {
      assert.equal(starts(code, "tools", "detect -"), 1, "of these, only the log is worth asking about");
    });
    await code.open("README.txt");
    await code.open("source.txt");
    assert.equal(starts(code, "tools", "--stdio"), 0);

    // All the others are still open, so their problems would be listed too.
    await code.open("grammar.txt");
    await code.waitForProblems(WARNINGS);
    for (const name of Object.keys(ORDINARY)) {
      await code.open(name);
      await code.statusBar.waitForLanguage("Plain Text");
    }
    await code.open("grammar.txt");
    await code.waitForProblems(WARNINGS);

    await code.editor.replaceAll("This is no grammar any more.\n");
    await code.statusBar.waitForLanguage("Plain Text");
    await code.waitForProblems([]);
    await code.editor.replaceAll(GRAMMAR);
    await code.waitForProblems(WARNINGS);

    await code.replaceWorkspaceSettings({ "bnf-ls.detectGrammars": false });
    await code.statusBar.waitForLanguage("Plain Text");
    await code.waitForProblems([]);
    await code.run("bnf-ls: Treat as Grammar");
    await code.waitForProblems(WARNINGS);
  },
);

scenario(
  "the user's choice wins, is remembered, and can be undone",
  { files: { "doubtful.txt": DOUBTFUL, "refused.txt": GRAMMAR, "rules.ini": GRAMMAR, "control.txt": GRAMMAR } },
  async (code) => {
    const { statusBar } = code;
    /** Once a grammar that is opened later is attached, this one has had its chance. */
    const assertStays = async (name: string, language: string) => {
      await code.open(name);
      await code.newBuffer();
      await code.editor.replaceAll(GRAMMAR);
      await statusBar.waitForLanguage("BNF");
      await code.run("View: Revert and Close Editor");
      await code.open(name);
      await statusBar.waitForLanguage(language);
    };
    await code.waitForCommands(/Treat/, ["Treat as Grammar"]);
    await code.run("bnf-ls: Treat as Grammar");
    await code.waitForNotification(/open a file/);

    await assertStays("doubtful.txt", "Plain Text");
    await code.run("bnf-ls: Treat as Grammar");
    await statusBar.waitForLanguage("BNF");
    await code.renameOpenFile("renamed.txt");
    await statusBar.waitForLanguage("BNF");
    await assertStays("rules.ini", "Ini");
    await code.run("bnf-ls: Treat as Grammar");
    await statusBar.waitFor(STATUS);
    await code.open("refused.txt");
    await statusBar.waitForLanguage("BNF");
    await code.changeLanguage("Plain Text");
    await code.open("control.txt");
    await statusBar.waitForLanguage("BNF");
    await code.run("bnf-ls: Stop Treating as Grammar");
    await statusBar.waitForLanguage("Plain Text");

    await code.closeAll();
    await code.reload();
    await assertStays("refused.txt", "Plain Text");
    await assertStays("control.txt", "Plain Text");
    await code.open("renamed.txt");
    await statusBar.waitForLanguage("BNF");
    await code.open("rules.ini");
    await statusBar.waitFor(STATUS);
    await code.run("bnf-ls: Stop Treating as Grammar");
    await statusBar.waitForLanguage("Ini");

    await code.newBuffer("Python");
    await code.editor.replaceAll(GRAMMAR);
    await assertStays("rules.ini", "Ini");
    await code.run("View: Open Previous Recently Used Editor");
    await statusBar.waitForLanguage("Python");
  },
);

/** VS Code's own model does not load in code-server. To our extension, this stand-in looks the same. */
const GUESSER = `
  const guessed = new WeakSet();
  vscode.workspace.onDidChangeTextDocument(({ document }) => {
    if (document.isUntitled && !guessed.has(document) && document.getText().length >= 20) {
      guessed.add(document);
      setTimeout(async () => {
        await vscode.languages.setTextDocumentLanguage(document, "python");
        vscode.window.showInformationMessage("guessed " + document.uri.path);
      }, 600);
    }
  });`;

scenario(
  "a guess at an untitled buffer's language gives way to a grammar, and the user's choice does not",
  { files: { "a.txt": "" }, otherExtension: { activate: GUESSER }, defaultEditor: true },
  async (code) => {
    const { editor, statusBar } = code;
    await code.open("a.txt");
    await code.newBuffer();
    await editor.typeAsHuman("# The second exercise\n");
    await statusBar.waitForLanguage("Python");
    const rules = "E -> ( T ' :\n  | T\nT -> [ E | E'\n";
    await editor.typeAsHuman(rules);
    await statusBar.waitForLanguage("BNF");
    assert.equal(await editor.copiedText(), `# The second exercise\n${rules}`);

    // This guess comes after the grammar has been detected.
    await code.newBuffer();
    await editor.replaceAll(GRAMMAR);
    await code.waitForNotification(/guessed Untitled-2/);
    await statusBar.waitFor(STATUS);
    await code.changeLanguage("Python");
    await code.newBuffer();
    await editor.replaceAll(GRAMMAR);
    await code.waitForNotification(/guessed Untitled-3/);
    await statusBar.waitFor(STATUS);
    await code.run("View: Revert and Close Editor");
    await statusBar.waitForLanguage("Python");
  },
);

scenario(
  "an untrusted workspace's program does not judge, and a missing one is not mentioned",
  {
    files: { ...spied, "grammar.txt": GRAMMAR },
    userSettings: { "security.workspace.trust.enabled": true },
    remoteSettings: { "bnf-ls.server.path": "no-such-server" },
  },
  async (code) => {
    await code.open("grammar.txt");
    await code.editor.typeAsHuman("\n\n");
    assert.deepEqual(await code.notifications(), []);
    await code.statusBar.waitForLanguage("Plain Text");
    await code.savedText();

    await code.replaceRemoteSettings({});
    await code.statusBar.waitFor(STATUS);
    assert.equal(starts(code, "tools"), 0);
  },
);
