// Runs the TextMate grammars in the engine that VS Code uses.

import assert from "node:assert/strict";
import * as fs from "node:fs";
import { test } from "node:test";
import { createOnigScanner, createOnigString, loadWASM } from "vscode-oniguruma";
import { INITIAL, parseRawGrammar, Registry } from "vscode-textmate";

interface Manifest {
  contributes: { grammars: { scopeName: string; path: string }[] };
}

const { grammars } = (JSON.parse(fs.readFileSync("package.json", "utf8")) as Manifest).contributes;
const KINDS = new RegExp(
  "comment|class|prose|string(?=.quoted)|directive|rule|reference|definition|alternative|empty|repetition|character|number|" +
    "token|label|command|declaration|namespace|section|type|value|embedded",
);

const engine = fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"));
const registry = new Registry({
  onigLib: loadWASM(engine).then(() => ({ createOnigScanner, createOnigString })),
  loadGrammar: (scope) => {
    const file = grammars.find((grammar) => grammar.scopeName === scope)?.path;
    return Promise.resolve(file === undefined ? null : parseRawGrammar(fs.readFileSync(file, "utf8"), file));
  },
});

/** Stretches of one kind that touch look like one. */
const NEIGHBOURS = /(comment|embedded)«[^»]*»(?:\1«[^»]*»)+/g;
const merged = (run: string, kind: string) => run.replaceAll(`»${kind}«`, "");

/** The text with each coloured stretch written as `kind«text»`. */
async function highlight(language: string, text: string): Promise<string> {
  const grammar = await registry.loadGrammar(`source.${language}`);
  assert.ok(grammar);
  let state = INITIAL;
  const lines = text.split("\n").map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map(({ startIndex, endIndex, scopes }) => {
      const piece = line.slice(startIndex, endIndex);
      const kind = KINDS.exec(scopes.at(-1) ?? "")?.[0];
      return kind === undefined ? piece : `${kind}«${piece}»`;
    });
  });
  return lines.map((pieces) => pieces.join("").replace(NEIGHBOURS, merged)).join("\n");
}

export type Case = [name: string, text: string, expected: string];

export function highlights(language: string, cases: Case[]): void {
  for (const [name, text, expected] of cases) {
    test(`${language}: ${name}`, async () => {
      assert.equal(await highlight(language, text), expected);
    });
  }
}
