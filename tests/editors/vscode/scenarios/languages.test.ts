import assert from "node:assert/strict";
import { scenario } from "../harness/scenario.ts";

const files = {
  "notes.txt": "Read chapter four.\n",
  "Sum.g4": "grammar Sum;\n// Sums of numbers.\nsum : NUMBER ('+' NUMBER)* EOF ;\nNUMBER : [0-9]+ ;\n",
  "sum.y": "%token NUMBER\n%%\nsum : sum '+' sum { $$ = $1 + $3; }\n    | NUMBER\n    ;\n",
};
const ALL_CLASSES = "LL(1), LR(0), SLR(1), LALR(1), LR(1)";

scenario("languages, comments and the status item follow the notation", { files }, async (code) => {
  const { editor, statusBar } = code;
  await code.open("sum.y");
  await statusBar.waitForLanguage("Yacc (bnf-ls)");
  await statusBar.waitFor("yacc: neither LL(1) nor LR(1)");
  await code.screenshot("yacc");
  await code.changeLanguage("Plain Text");
  await code.open("Sum.g4");
  await statusBar.waitForLanguage("ANTLR (bnf-ls)");
  await statusBar.waitFor(`antlr: ${ALL_CLASSES}`);
  await code.screenshot("antlr");
  await code.waitForCommands(/LL|Restart/, ["Make LL(1)", "Restart Server"]);

  await code.open("notes.txt");
  await statusBar.waitFor(undefined);
  await code.waitForCommands(/LL|Restart/, ["Restart Server"]);
  await code.open("sum.y");
  await statusBar.waitFor("yacc: neither LL(1) nor LR(1)");
  await statusBar.waitForLanguage("Plain Text");

  // This text alone would be EBNF.
  await code.newBuffer("ABNF (bnf-ls)");
  await editor.replaceAll('a = "x"');
  await statusBar.waitFor(`abnf: ${ALL_CLASSES}`);
  await code.changeLanguage("BNF");

  const toggled: [notation: string, text: string, commented: string][] = [
    ["ebnf", 'a = "x" ;\nb = "y" ;', '(* b = "y" ; *)'],
    ["abnf", "a = %x41\nb = %x42", "; b = %x42"],
    ["antlr", "grammar G;\na : 'x' ;\nb : 'y' ;", "// b : 'y' ;"],
    ["textbook", "A -> x\nB -> y", "# B -> y"],
  ];
  for (const [notation, text, commented] of toggled) {
    await editor.replaceAll(text);
    await statusBar.waitFor(`${notation}: ${ALL_CLASSES}`);
    await editor.press("Control+/");
    await editor.waitForText(text.replace(/.*$/, commented));
  }

  await editor.replaceAll("S -> S a | b\n");
  await editor.press("Control+Home");
  await statusBar.waitFor("textbook: SLR(1), LALR(1), LR(1)");
  await statusBar.click();
  await code.screenshot("status-menu");
  await code.choose("Make LL(1)");
  await editor.waitForText(/^S -> b S'$/m);
  await statusBar.waitFor("textbook: LL(1), SLR(1), LALR(1), LR(1)");
  await code.run("bnf-ls: Make LL(1)");
  await code.waitForNotification(/nothing to rewrite/);

  await statusBar.click();
  await code.choose("target: ll1");
  await code.choose("`lalr1`");
  await editor.waitForText(/^# bnf-ls: target=lalr1$/m);
});

const otherExtension = {
  contributes: { languages: [{ id: "other", aliases: ["Other"], extensions: [".y", ".g4"] }] },
};

scenario("another extension keeps its files, and the server still serves them", { files, otherExtension }, async (code) => {
  await code.open("sum.y");
  await code.waitForProblems(["warning shift-reduce in sum"]);
  await code.statusBar.waitFor("yacc: neither LL(1) nor LR(1)");
  await code.statusBar.waitForLanguage("Other");

  await code.open("Sum.g4");
  await code.goTo(/^sum/m);
  assert.match(await code.hover(), /FOLLOW/);
  await code.statusBar.waitForLanguage("Other");
});
