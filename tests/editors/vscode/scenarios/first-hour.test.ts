import assert from "node:assert/strict";
import { fromCorpus } from "../harness/paths.ts";
import { scenario } from "../harness/scenario.ts";

const TYPED = {
  "textbook.bnf": "E -> T E'\nE' -> + T E' | e\nT -> T * F | F\nF -> ( E ) | id | T\n",
  "lists.bnf": '<list> ::= "[" <items>\n\t| <item>\n<items> ::= <item> "]"\n        | "(" <list>\n<item> ::= "x"\n',
  "sums.ebnf": "sum = term, { '+', term } ;\nterm = '(', sum\n  | [ \"-\" ], ( digit\n    ) ;\ndigit = \"0\" | '\"' ;\n",
};

const files = {
  ...Object.fromEntries(Object.keys(TYPED).map((name) => [name, ""])),
  "grammar.txt": fromCorpus("textbook/Actimia--komp14.txt"),
};

/** The file writes a further alternative as a line that starts with an arrow. */
const WARNINGS = [
  "warning first-plus-overlap in VarDecls",
  "warning common-prefix in Type",
  "warning common-prefix in ->",
  "warning left-recursion in Expression",
  "warning common-prefix in ->",
];
const setup = { files, defaultEditor: true };

scenario("three grammars are typed exactly, and a course's grammar.txt is fixed", setup, async (code) => {
  let metSuggestions = 0;
  for (const [name, text] of Object.entries(TYPED)) {
    await code.open(name);
    await code.statusBar.waitFor("no grammar");
    metSuggestions += await code.editor.typeAsHuman(text);
    assert.equal(await code.savedText(), text);
  }
  assert.ok(metSuggestions >= 3, `only ${String(metSuggestions)} keys met a list of suggestions`);
  await code.closeAll();

  await code.open("grammar.txt");
  await code.statusBar.waitForLanguage("BNF");
  await code.enlargeProblems();
  await code.waitForProblems(WARNINGS);
  await code.goTo(/^Type\b/m);
  assert.match(await code.hover(), /FIRST[^]*FOLLOW/);
  await code.screenshot("course-grammar");
  await code.goTo(/(?<=^Type +-> )int/m);
  await code.quickFixes();
  await code.takeQuickFix("Left-factor");
  await code.waitForProblems(WARNINGS.filter((warning) => !warning.endsWith("Type")));
});
