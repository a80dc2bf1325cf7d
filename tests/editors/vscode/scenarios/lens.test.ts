import assert from "node:assert/strict";
import { scenario } from "../harness/scenario.ts";
import { SLOW_LENSES } from "../harness/slow-lenses.ts";

/** More than the 500 ms that VS Code needs to ask for a lens and draw it, and less than a slow answer takes. */
const KEY_MS = 800;
const KEYS = 20;

const files = {
  "a.bnf": "s -> a | b\n",
  "tools/server": SLOW_LENSES,
  ".vscode/settings.json": JSON.stringify({ "bnf-ls.server.path": "tools/server" }),
};

scenario("the lens follows steady typing, despite slow answers and many signals", { files }, async (code) => {
  await code.open("a.bnf");
  await code.waitForLens("start: s");
  await code.goTo(/ ->/);
  const shown: (string | undefined)[] = [];
  for (let key = 0; key < KEYS; key++) {
    await code.editor.typeAsHuman("x", KEY_MS);
    shown.push((await code.lensParts()).find((part) => part.startsWith("start: ")));
  }
  assert.ok(!shown.includes(undefined), "the lens has vanished for a while");
  // A busy machine skips some steps, but without the extension's help the lens stands still.
  assert.ok(new Set(shown).size >= KEYS / 4, `the lens has shown only ${[...new Set(shown)].join(", ")}`);
});

const oneLine = { files: { "a.bnf": "s -> a | b" } };

scenario("the status item keeps up with typing that is too fast for the lens", oneLine, async (code) => {
  await code.open("a.bnf");
  await code.statusBar.waitFor("textbook: LL(1), LR(0), SLR(1), LALR(1), LR(1)");
  await code.editor.press("Control+End");
  await code.editor.typeAsHuman(" | s a b c d e f g h i j k l m");
  assert.equal(await code.statusBar.text(), "textbook: SLR(1), LALR(1), LR(1)");
  await code.waitForLens("SLR(1), LALR(1), LR(1)");
});
