import assert from "node:assert/strict";
import { scenario } from "../harness/scenario.ts";

const SUMS = "E -> E + T | T\nT -> T * F | F\n";

const OTHER_NOTATIONS = {
  "a.abnf": 'list = item\n\t/ "(" list\nitem = [ "x"\n  ] list\n',
  "a.gbnf": 'root ::= item\nitem ::= [^("]\troot\n',
  "A.g4": "grammar A;\nlist : item\n  | '(' list\n  ;\nitem : [('] ;\n",
  "a.y": "%%\nlist : list\n\t{ f('(');\n\t\t}\n\t| ;\n",
};

function emptyFiles(...names: string[]) {
  return { files: Object.fromEntries(names.map((name) => [name, ""])), defaultEditor: true };
}

scenario("ABNF, GBNF, ANTLR and Yacc are typed exactly", emptyFiles(...Object.keys(OTHER_NOTATIONS)), async (code) => {
  for (const [name, text] of Object.entries(OTHER_NOTATIONS)) {
    await code.open(name);
    await code.statusBar.waitFor("no grammar");
    await code.editor.typeAsHuman(text, 60);
    assert.equal(await code.savedText(), text);
  }
});

scenario(
  "with VS Code's usual suggestions, the same keys lose a line break",
  {
    files: { "sums.bnf": "" },
    defaultEditor: true,
    userSettings: { "[bnf]": { "editor.suggest.selectionMode": "always" } },
  },
  async (code) => {
    await code.open("sums.bnf");
    await code.statusBar.waitFor("no grammar");
    await code.editor.typeAsHuman("E -> E + T | T");
    await code.editor.waitForSuggestion("T");
    await code.editor.typeAsHuman("\nT -> F");
    assert.equal(await code.savedText(), "E -> E + T | TT -> F");
  },
);

scenario("plain text is typed exactly while it becomes a grammar", emptyFiles("week2.txt"), async (code) => {
  const { editor, statusBar } = code;
  // Until its last line, this is too little to be sure of, and so plain text's own aids would apply.
  const textbook = "expr -> term\tex\n  | ( e\nterm -> expr ) | [ term'\n";
  await code.open("week2.txt");
  await editor.typeAsHuman(textbook);
  await statusBar.waitForLanguage("BNF");
  assert.equal(await code.savedText(), textbook);

  const ebnf = `sum = term, { '(', term } ;\nterm = digit\n  | sign, sum ;\nsign = "+" | "-" ;\ndigit = "0" | "[" ;\n`;
  for (const [text, language] of [[ebnf, "EBNF (bnf-ls)"], [`${SUMS}F -> ( E ) | E'\n`, "BNF"]] as const) {
    await code.newBuffer();
    await editor.typeAsHuman(text);
    await statusBar.waitForLanguage(language);
    assert.equal(await editor.copiedText(), text);
  }

  // Ordinary text keeps its closing brackets and its indentation.
  await code.newBuffer();
  await editor.typeAsHuman("  Notes (");
  await editor.press("End");
  await editor.typeAsHuman("\nz");
  await editor.waitForText("  Notes ()\n  z");
});

scenario("ε and → are easy to type, and brackets still match", emptyFiles("a.bnf"), async (code) => {
  const { editor } = code;
  await code.open("a.bnf");
  await code.statusBar.waitFor("no grammar");
  await editor.typeAsHuman("S \\to");
  await editor.takeSuggestion("→");
  await editor.typeAsHuman(" ( A B ) C | \\eps");
  await editor.takeSuggestion("ε");

  await editor.typeAsHuman("\nA ");
  await editor.press("Control+K", "A");
  await editor.type(" a | ");
  await editor.press("Control+K", "E");

  await editor.typeAsHuman("\nB ");
  await code.run("bnf-ls: Insert → (Arrow)");
  await editor.waitForText(/B →$/);
  await editor.type(" b | ");
  await code.run("bnf-ls: Insert ε (Epsilon)");
  await editor.waitForText(/b \| ε$/);

  await editor.typeAsHuman("\nC → c | ");
  await editor.complete("ε");
  assert.equal(await code.savedText(), "S → ( A B ) C | ε\nA → a | ε\nB → b | ε\nC → c | ε");

  await code.goTo(/\(/);
  await code.run("Go to Bracket");
  await editor.type("x ");
  await editor.waitForText(/\( A B x \)/);
});
