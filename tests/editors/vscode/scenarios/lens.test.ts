import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { fromEnvironment } from "../harness/paths.ts";
import { scenario } from "../harness/scenario.ts";

/** More than the 250 ms that VS Code waits, but not if it starts over at the server's signal. */
const KEY_MS = 450;
const KEYS = 16;

/** The real server, whose signals to refresh the lens come late, as they do for a larger grammar. */
const SLOW_SERVER = `#!${process.execPath}
const server = require("node:child_process").spawn(${JSON.stringify(fromEnvironment("BNF_LS", "the bnf-ls binary"))},
  process.argv.slice(2), { stdio: ["inherit", "pipe", "inherit"] });
let unread = Buffer.alloc(0);
server.stdout.on("data", (chunk) => {
  unread = Buffer.concat([unread, chunk]);
  for (let head; (head = /^Content-Length: (\\d+)\\r\\n\\r\\n/.exec(unread.toString("latin1", 0, 40))); ) {
    const length = head[0].length + Number(head[1]);
    if (unread.length < length) break;
    const frame = unread.subarray(0, length);
    unread = unread.subarray(length);
    if (frame.includes("workspace/codeLens/refresh")) setTimeout(() => process.stdout.write(frame), 200);
    else process.stdout.write(frame);
  }
});
`;

const files = {
  "a.bnf": "s -> a | b\n",
  "tools/server": SLOW_SERVER,
  ".vscode/settings.json": JSON.stringify({ "bnf-ls.server.path": "tools/server" }),
};

scenario("the lens keeps up with steady typing", { files }, async (code) => {
  await code.open("a.bnf");
  await code.waitForLens("start: s");
  await code.goTo(/ ->/);
  const lags: number[] = [];
  let name = "s";
  for (let key = 0; key < KEYS; key++) {
    const next = Date.now() + KEY_MS;
    await code.editor.type("x");
    name += "x";
    await sleep(next - Date.now());
    const shown = (await code.lensParts()).find((part) => part.startsWith("start: ")) ?? "";
    lags.push(`start: ${name}`.length - shown.length);
  }
  console.log(lags.join(" "));
  assert.ok(Math.max(...lags) <= 3, `the lens was behind by ${lags.join(", ")} keys`);
  await code.waitForLens(`start: ${name}`);
});

scenario("the status item keeps up with typing that never lets VS Code ask for the lens", { files: { "a.bnf": "s -> a | b" } }, async (code) => {
  await code.open("a.bnf");
  await code.statusBar.waitFor("textbook: LL(1), LR(0), SLR(1), LALR(1), LR(1)");
  await code.editor.press("Control+End");
  await code.editor.typeAsHuman(" | s a b c d e f g h i j k l m");
  assert.equal(await code.statusBar.text(), "textbook: SLR(1), LALR(1), LR(1)");
  await code.waitForLens("SLR(1), LALR(1), LR(1)");
});
