import assert from "node:assert/strict";
import { test } from "node:test";
import { safeFileName } from "../src/file-name";

const CASES: [wanted: string, name: string][] = [
  ["<else part>", "else-part"],
  ["E''", "E-prime-prime"],
  ["выражение_2", "выражение_2"],
  ["../../.profile", "profile"],
  ["C:\\a\0b\n", "C-a-b"],
  ["*?", "picture"],
  ["NUL", "NUL-picture"],
  ["𝒜".repeat(300), "𝒜".repeat(60)],
];

test("a name from a grammar becomes one plain file name", () => {
  for (const [wanted, name] of CASES) {
    assert.equal(safeFileName(wanted, "picture"), name);
  }
});
