import assert from "node:assert/strict";
import { test } from "node:test";
import { noticePage, readMessage, unitsBefore } from "../src/panel-messages";

const reveal = { type: "reveal", uri: "untitled:a", start: 2, end: 5 };
const trial = { type: "try", uri: "untitled:a", input: "x", condensed: false, parser: "" };
const svg = { type: "saveSvg", uri: "untitled:a", name: "E'", svg: "<svg/>" };
const table = { type: "copyTable", uri: "untitled:a", view: "parse", class: "lr1", input: "x", format: "latex" };
const exported = [{ type: "saveReport", uri: "untitled:a" }, svg, table, { ...table, view: "sets", class: null }];

test("a message keeps only its own fields", () => {
  for (const message of [{ type: "ready" }, reveal, trial, { ...trial, input: null }, ...exported]) {
    assert.deepEqual(readMessage({ ...message, more: 1 }), message);
  }
});

test("a malformed message is dropped", () => {
  const spans = [-1, 1.5, 9, NaN, "2", undefined].map((start) => ({ ...reveal, start }));
  const trials = ["uri", "input", "condensed", "parser"].map((field) => ({ ...trial, [field]: 1 }));
  const svgs = ["uri", "name", "svg"].map((field) => ({ ...svg, [field]: null }));
  const tables = ["view", "class", "input", "format"].map((field) => ({ ...table, [field]: 1 }));
  for (const message of [null, "ready", {}, { ...reveal, type: "run" }, ...spans, ...trials, ...svgs, ...tables]) {
    assert.equal(readMessage(message), undefined);
  }
});

test("bytes become the editor's units", () => {
  assert.deepEqual([0, 1, 4, 8, 11, 99].map((bytes) => unitsBefore("a→😀\ud800z", bytes)), [0, 1, 2, 4, 5, 6]);
});

test("a notice stays text", () => {
  assert.match(noticePage("<b>&"), /default-src 'none'.*>&lt;b>&amp;</);
});
