// Writes the page that shows what "Make LL(1)" would change, and what remains. Knows nothing of VS Code.

import { randomUUID } from "node:crypto";
import type { TextEdit } from "vscode-languageclient/node";
import { escapeHtml } from "./html";

/** The answer to `bnf-ls/fix`. */
export interface Fix {
  version: number;
  title: string;
  text: string;
  edits: TextEdit[];
  local: boolean;
  applied: string[];
  /** The first of `applied` in batches, each with the grammar after it. An older server sends none. */
  steps?: { applied: string[]; text: string }[];
  /** The lines are those of `text`, counted from 0. */
  remaining: { code: string; severity: string; message: string; line: number }[];
  refusals: string[];
}

/** An `outdated` preview is one whose grammar has changed. A `result` is the grammar as it now stands. */
export type Stage = "preview" | "outdated" | "result";

const CONTEXT_LINES = 2;
const MAX_LISTED = 200;
/** A step shows a grammar of up to this many lines in full, and of a longer one what has changed. */
const MAX_WHOLE_LINES = 40;
const LINE_BREAK = /\r\n|\r|\n/;

const STYLE = `
body { padding: 0 20px 20px; line-height: 1.5; overflow-wrap: anywhere; }
header { position: sticky; top: 0; padding: 12px 0; background: var(--vscode-editor-background); }
h1 { font-size: 1.4em; margin: 0; }
h2 { font-size: 1.1em; margin: 1.2em 0 0.4em; }
header p { margin: 4px 0 8px; }
ul, ol { margin: 0; padding-left: 1.6em; }
li { margin-bottom: 0.4em; }
button { font: inherit; padding: 4px 14px; margin-right: 8px; border-radius: 3px; cursor: pointer;
  color: var(--vscode-button-foreground); background: var(--vscode-button-background);
  border: 1px solid var(--vscode-button-border, transparent); }
button + button { color: var(--vscode-button-secondaryForeground); background: var(--vscode-button-secondaryBackground); }
button:focus-visible { outline: 1px solid var(--vscode-focusBorder); outline-offset: 2px; }
.diff, .grammar, .source { font-family: var(--vscode-editor-font-family); white-space: pre-wrap; tab-size: 4; }
.diff, .grammar { border: 1px solid var(--vscode-panel-border); }
.grammar { margin: 4px 0 12px; }
.diff > *, .grammar > * { display: block; padding: 0 8px 0 calc(8px + 2ch); text-indent: -2ch; text-decoration: none; }
del { background: var(--vscode-diffEditor-removedTextBackground); }
.grammar > * { min-height: 1lh; }
ins, mark { color: inherit; background: var(--vscode-diffEditor-insertedTextBackground); }
.place, .source, .gap { color: var(--vscode-descriptionForeground); }`;

const SCRIPT = `
const host = acquireVsCodeApi();
for (const button of document.querySelectorAll("button")) {
  button.addEventListener("click", () => host.postMessage(button.id));
}
addEventListener("focus", () => document.querySelector("#apply")?.focus());
if (document.hasFocus()) document.querySelector("#apply")?.focus();`;

/** `before` is the text that the edits are for. A click on a button posts its id. */
export function fixPage(fix: Fix, before: string, stage: Stage): string {
  const nonce = randomUUID();
  const policy = `default-src 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'`;
  const sections = [
    stage === "result" ? "" : section("changes", "Changes", diff(before, fix.edits)),
    section("remaining", stage === "result" ? "What remains" : "What will remain", remaining(fix)),
    section("refusals", "What could not be rewritten", list("ul", fix.refusals.map(prose))),
    section("steps", "Steps", list("ol", steps(fix, before))),
  ];
  return `<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}"><style nonce="${nonce}">${STYLE}</style></head>
<body><header><h1>${prose(fix.title)}</h1>${header(fix, stage)}</header>${sections.join("")}
<script nonce="${nonce}">${SCRIPT}</script></body></html>`;
}

function header({ remaining, edits }: Fix, stage: Stage): string {
  const row = (status: string, buttons: Record<string, string>) => {
    const all = Object.entries(buttons).map(([id, label]) => `<button id="${id}">${label}</button>`);
    return `<p role="status">${status}</p>${all.join("")}`;
  };
  const count = remaining.length === 1 ? "1 finding" : `${String(remaining.length || "No")} findings`;
  switch (stage) {
    case "preview":
      return row(`Nothing has changed yet. ${count} will remain.`, { apply: "Apply", close: "Discard" });
    case "outdated":
      return row("The grammar has changed since this preview.", { again: "Preview Again", close: "Discard" });
    case "result":
      return row(`${edits.length > 0 ? "Applied." : "No further rewrite applies."} ${count} left.`, { close: "Close" });
  }
}

function remaining(fix: Fix): string {
  const lines = fix.text.split(LINE_BREAK);
  const items = fix.remaining.map(({ code, severity, message, line }) => {
    const place = escapeHtml(`Line ${String(line + 1)}, ${severity} ${code}`);
    const parts = { message: prose(message), source: escapeHtml(lines[line] ?? ""), place };
    return Object.entries(parts).map(([name, html]) => `<div class="${name}">${html}</div>`).join("");
  });
  return list("ul", items);
}

/** Each step with the grammar after it. The rewrites whose steps the server has left out are only named. */
function steps(fix: Fix, before: string): string[] {
  const sent = fix.steps ?? [];
  const shown = sent.map(({ applied, text }, index) => {
    const heading = applied.map((line) => `<div class="done">${prose(line)}</div>`).join("");
    return heading + grammar(sent[index - 1]?.text ?? before, text);
  });
  return [...shown, ...fix.applied.slice(sent.flatMap((step) => step.applied).length).map(prose)];
}

/** A grammar, with the lines marked that `before` does not have. */
function grammar(before: string, text: string): string {
  const [old, lines] = [new Set(linesOf(before)), linesOf(text)];
  let [html, next] = ["", 0];
  const unchangedUpTo = (end: number, keptLast: number) => {
    const run = lines.slice(next, end);
    const keptFirst = lines.length <= MAX_WHOLE_LINES ? run.length : next === 0 ? 0 : CONTEXT_LINES;
    return shortened(run, keptFirst, keptLast, (line) => `<div>${escapeHtml(line)}</div>`);
  };
  lines.forEach((line, index) => {
    if (!old.has(line)) {
      html += `${unchangedUpTo(index, CONTEXT_LINES)}<mark>${escapeHtml(line)}</mark>`;
      next = index + 1;
    }
  });
  return `<div class="grammar">${html}${unchangedUpTo(lines.length, 0)}</div>`;
}

/** Unchanged lines, of which only the first and the last few show. */
function shortened(lines: string[], keptFirst: number, keptLast: number, row: (line: string) => string): string {
  if (lines.length <= keptFirst + keptLast + 1) {
    return lines.map(row).join("");
  }
  const [first, last] = [lines.slice(0, keptFirst), lines.slice(lines.length - keptLast)];
  const gap = `<div class="gap">⋯ ${String(lines.length - keptFirst - keptLast)} unchanged lines</div>`;
  return first.map(row).join("") + gap + last.map(row).join("");
}

/** A unified diff. The server's edits are in order, and each replaces whole lines. */
function diff(before: string, edits: TextEdit[]): string {
  const old = linesOf(before);
  const rows = (tag: string, sign: string, lines: string[]) =>
    lines.map((line) => `<${tag}>${sign} ${escapeHtml(line)}</${tag}>`).join("");
  const unchanged = (lines: string[], keptFirst: number, keptLast: number) =>
    shortened(lines, keptFirst, keptLast, (line) => rows("div", " ", [line]));
  let [html, next] = ["", 0];
  for (const { range, newText } of edits) {
    // The last line of a file may have no line break.
    const end = range.end.line + (range.end.character > 0 ? 1 : 0);
    html += unchanged(old.slice(next, range.start.line), html === "" ? 0 : CONTEXT_LINES, CONTEXT_LINES);
    html += rows("del", "-", old.slice(range.start.line, end)) + rows("ins", "+", linesOf(newText));
    next = end;
  }
  return `<div class="diff">${html}${unchanged(old.slice(next), CONTEXT_LINES, 0)}</div>`;
}

function linesOf(text: string): string[] {
  const lines = text.split(LINE_BREAK);
  return lines.at(-1) === "" ? lines.slice(0, -1) : lines;
}

function section(id: string, heading: string, body: string): string {
  return body === "" ? "" : `<section id="${id}"><h2>${heading}</h2>${body}</section>`;
}

function list(tag: "ul" | "ol", items: string[]): string {
  const listed = items.slice(0, MAX_LISTED).map((item) => `<li>${item}</li>`);
  const more = items.length > MAX_LISTED ? `<p>And ${String(items.length - MAX_LISTED)} more.</p>` : "";
  return items.length === 0 ? "" : `<${tag}>${listed.join("")}</${tag}>${more}`;
}

/** The server puts the grammar's own words between backticks. */
function prose(message: string): string {
  return escapeHtml(message).replace(/`([^`]+)`/g, "<code>$1</code>");
}
