import assert from "node:assert/strict";
import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";
import { after, test } from "node:test";
import { detectNotation } from "../src/detect";

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "bnf-ls-detect-"));
after(() => {
  fs.rmSync(folder, { recursive: true });
});

function program(name: string, script: string) {
  const command = path.join(folder, name);
  fs.writeFileSync(command, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return { command, options: {} };
}

test("the program gets the text, and names the notation", async () => {
  assert.equal(await detectNotation(program("yes", 'echo "$* $(cat)"'), "S → ε"), "detect - S → ε");
});

test("any other end means no, also if the text is never read", async () => {
  const missing = { command: path.join(folder, "missing"), options: {} };
  for (const each of [program("no", "echo bnf; exit 1"), program("old", "exit 2"), missing]) {
    assert.equal(await detectNotation(each, "a".repeat(500_000)), undefined, each.command);
  }
});

test("a run can be aborted", { timeout: 5000 }, async () => {
  assert.equal(await detectNotation(program("slow", "exec sleep 60"), "", AbortSignal.timeout(50)), undefined);
});
