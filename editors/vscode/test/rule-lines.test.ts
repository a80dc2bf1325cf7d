import assert from "node:assert/strict";
import * as fs from "node:fs";
import { test } from "node:test";
import { isWritingRules, MAX_LENGTH, mayHoldRules } from "../src/rule-lines";

test("a grammar in any notation is worth asking about", () => {
  const examples = fs.readdirSync("../../examples").map((name) => fs.readFileSync(`../../examples/${name}`, "utf8"));
  assert.ok(examples.length > 0);
  for (const text of [...examples, "Week 2\r\n\r\n(1) E'->a", "list\n  : item\n  ;", "<a b> ::= c", "3. S ⟶ a"]) {
    assert.ok(mayHoldRules(text), text);
  }
});

test("prose, a log and a very long text are not", () => {
  const prose = `${"The lecture is on Monday.\n".repeat(20)}Note: bring a pen.\n`;
  const log = "12:00:01 INFO state -> running\n2031-01-02 12:00:02 done\n";
  for (const text of ["", " \n", prose, log, "a -> b\n".repeat(MAX_LENGTH / 6)]) {
    assert.ok(!mayHoldRules(text), text.slice(0, 40));
  }
});

test("rules are being written from the first operator on, until other lines follow", () => {
  const bars = Array<string>(9).fill("  | a");
  for (const lines of [["E ->"], ["Title", "", "<a> ::= b", "<c"], ["a = b | c"], ["S → x", ...bars, ""]]) {
    assert.ok(isWritingRules(lines, false), lines.join("\n"));
  }
  for (const lines of [[""], ["Note: a -> b"], ["| a | b |"], ["S -> a", "It", "is", "in", "prose"]]) {
    assert.ok(!isWritingRules(lines, true), lines.join("\n"));
  }
});

test("an assignment counts only in plain text", () => {
  for (const line of ["total = count(", "done = a || b", "list : item"]) {
    assert.deepEqual([isWritingRules([line], true), isWritingRules([line], false)], [true, false], line);
  }
});
