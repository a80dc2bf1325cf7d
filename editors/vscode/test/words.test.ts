// What each language takes for a word, which completion replaces and a rename starts from.

import assert from "node:assert/strict";
import * as fs from "node:fs";
import { test } from "node:test";

const CASES: [language: string, text: string, words: string[]][] = [
  ["bnf", "<if-stmt> ::= <else part> 'a' < b", ["<if-stmt>", "<else part>", "a", "b"]],
  ["bnf", "E'->T'' if-stmt|é′", ["E'", "T''", "if-stmt", "é′"]],
  ["ebnf", "if-stmt = a - b, 'c' ;", ["if-stmt", "a", "b", "c"]],
  ["abnf", "date-time = 1*2DIGIT", ["date-time", "DIGIT"]],
  ["gbnf", "root ::= json-value+", ["root", "json-value"]],
  ["antlr", "WS : a_b->skip ;", ["WS", "a_b", "skip"]],
  ["yacc", "if-stmt: T_IF { p->q; }", ["if-stmt", "T_IF", "p", "q"]],
];

for (const [language, text, words] of CASES) {
  test(`${language}: the words of ${text}`, () => {
    const { wordPattern } = JSON.parse(fs.readFileSync(`languages/${language}.json`, "utf8")) as {
      wordPattern: { pattern: string; flags: string };
    };
    assert.deepEqual(text.match(new RegExp(wordPattern.pattern, `${wordPattern.flags}g`)), words);
  });
}
