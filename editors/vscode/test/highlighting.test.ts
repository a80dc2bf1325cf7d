// Runs the TextMate grammar in the engine that VS Code uses.

import assert from "node:assert/strict";
import * as fs from "node:fs";
import { test } from "node:test";
import { createOnigScanner, createOnigString, loadWASM } from "vscode-oniguruma";
import { INITIAL, parseRawGrammar, Registry } from "vscode-textmate";

const GRAMMAR = "syntaxes/bnf.tmLanguage.json";
const KINDS = /comment|string|directive|rule|reference|definition|alternative|empty/;

const engine = fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"));
const registry = new Registry({
  onigLib: loadWASM(engine).then(() => ({ createOnigScanner, createOnigString })),
  loadGrammar: () => Promise.resolve(parseRawGrammar(fs.readFileSync(GRAMMAR, "utf8"), GRAMMAR)),
});

/** The text with each coloured stretch written as `kind«text»`. */
async function highlight(text: string): Promise<string> {
  const grammar = await registry.loadGrammar("source.bnf");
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
  return lines.map((pieces) => pieces.join("")).join("\n");
}

const CASES: [name: string, text: string, expected: string][] = [
  [
    "a prime opens no string",
    "E' → + T E' T'' | ε",
    "rule«E'» definition«→» + T E' T'' alternative«|» empty«ε»",
  ],
  ["glued symbols", "S->aSb|ε", "rule«S»definition«->»aSbalternative«|»empty«ε»"],
  [
    "a word that only holds epsilon is not empty",
    "a -> steps epsilons | epsilon",
    "rule«a» definition«->» steps epsilons alternative«|» empty«epsilon»",
  ],
  ["a later operator is a terminal", "s → id := e -> f", "rule«s» definition«→» id := e -> f"],
  [
    "continuation lines",
    "a\n  ::= b\n  | c",
    "a\n  definition«::=» b\n  alternative«|» c",
  ],
  [
    "classic BNF",
    `<if part> ::= <a-b> "|" '#' | ""`,
    `rule«<if part>» definition«::=» reference«<a-b>» string«"|"» string«'#'» alternative«|» empty«""»`,
  ],
  [
    "primes on bracketed names",
    "<e>' ::= <t'> <e>' <e>'",
    "rule«<e>'» definition«::=» reference«<t'>» reference«<e>'» reference«<e>'»",
  ],
  ["comparisons are not names", "op → < | > x", "rule«op» definition«→» < alternative«|» > x"],
  [
    "quotes and backslashes in strings",
    String.raw`"\" "a\"b" '''`,
    String.raw`string«"\"» string«"a\"b"» string«'''»`,
  ],
  ["an open quote ends with its line", 'a → "\nb → c', 'rule«a» definition«→» "\nrule«b» definition«→» c'],
  [
    "comments",
    "# a → b\na → b # it's b\n(* c\nd *) e",
    "comment«# a → b»\nrule«a» definition«→» b comment«# it's b»\ncomment«(*»comment« c»\ncomment«d »comment«*)» e",
  ],
  [
    "a hash can be a symbol",
    "a → # | #x41 | b #",
    "rule«a» definition«→» # alternative«|» #x41 alternative«|» b #",
  ],
  [
    "directives",
    "# bnf-ls: start=e",
    "comment«# »directive«bnf-ls:»comment« start=e»",
  ],
];

for (const [name, text, expected] of CASES) {
  test(name, async () => {
    assert.equal(await highlight(text), expected);
  });
}
