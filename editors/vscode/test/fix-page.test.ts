import assert from "node:assert/strict";
import { test } from "node:test";
import { type Fix, fixPage } from "../src/fix-page";

const NO_FIX: Fix = {
  version: 1, title: "Fix", text: "", edits: [], local: false, applied: [], remaining: [], refusals: [],
};

function edit(from: number, to: number, newText: string, character = 0) {
  return { range: { start: { line: from, character: 0 }, end: { line: to, character } }, newText };
}

function diffOf(page: string): string[] {
  const diff = /<div class="diff">(.*?)<\/div><\/section>/.exec(page)?.[1] ?? "";
  return diff.split(/<[^>]*>/).filter((row) => row !== "");
}

test("the preview has each changed line, with two around it", () => {
  const before = "a b c d e f g h i j k".replaceAll(" ", "\r\n");
  const edits = [edit(1, 2, "B\r\nB'\r\n"), edit(2, 2, "new\r\n"), edit(10, 10, "K", 1)];
  const rows = ["  a", "- b", "+ B", "+ B'", "+ new", "  c", "  d", "⋯ 4 unchanged lines", "  i", "  j", "- k", "+ K"];
  assert.deepEqual(diffOf(fixPage({ ...NO_FIX, edits }, before, "preview")), rows);
});

test("only a current preview can be applied", () => {
  const stages = ["preview", "outdated", "result"] as const;
  assert.deepEqual(stages.filter((stage) => fixPage(NO_FIX, "", stage).includes('id="apply"')), ["preview"]);
});

test("all that comes from the grammar stays text", () => {
  const text = "`<img>`";
  const remaining = [{ code: text, severity: "warning", message: text, line: 0 }];
  const fix = { ...NO_FIX, title: text, text, edits: [edit(0, 1, text)], applied: [text], refusals: [text], remaining };
  const page = fixPage(fix, text, "preview");
  assert.doesNotMatch(page, /<img/);
  assert.equal(page.match(/&lt;img>/g)?.length, 8);
});

test("a long list says how much it leaves out", () => {
  assert.match(fixPage({ ...NO_FIX, applied: Array<string>(205).fill("step") }, "", "result"), /And 5 more\./);
});

function stepsOf(fix: Partial<Fix>, before: string): string[] {
  const steps = /<section id="steps">(.*?)<\/section>/.exec(fixPage({ ...NO_FIX, ...fix }, before, "result"))?.[1] ?? "";
  return steps.replaceAll("<mark>", "<mark>*").split(/<[^>]*>/).filter((row) => row !== "").slice(1);
}

test("each step shows its grammar, and marks what the step before did not have", () => {
  const steps = [{ applied: ["one", "two"], text: "A\nb\n" }, { applied: ["three"], text: "A\nB\n" }];
  const rows = ["one", "two", "*A", "b", "three", "A", "*B", "four"];
  assert.deepEqual(stepsOf({ steps, applied: ["one", "two", "three", "four"] }, "a\nb\n"), rows);
});

test("a step of a long grammar shows only the lines around its changes", () => {
  const before = Array.from({ length: 50 }, (_, line) => String(line)).join("\n");
  const steps = [{ applied: ["one"], text: before.replace("20", "new") }];
  const rows = ["one", "⋯ 18 unchanged lines", "18", "19", "*new", "21", "22", "⋯ 27 unchanged lines"];
  assert.deepEqual(stepsOf({ steps }, before), rows);
});

test("the grammar of a step stays text", () => {
  const steps = [{ applied: ["`<img>`"], text: "<img>\n<img> new\n" }];
  const page = fixPage({ ...NO_FIX, steps }, "<img>\n", "result");
  assert.doesNotMatch(page, /<img/);
  assert.equal(page.match(/&lt;img>/g)?.length, 3);
});
