import assert from "node:assert/strict";
import { eventually } from "../harness/eventually.ts";
import { Panel } from "../harness/panel.ts";
import { example } from "../harness/paths.ts";
import { scenario } from "../harness/scenario.ts";

const files = {
  "sums.bnf": "# 😀 é\nsum → sum + sum | atom\natom → number | ( sum )\n",
  "json.ebnf": example("json.ebnf"),
};
const MENDED = "# 😀 é\nsum → atom rest\nrest → + sum | ε\natom → number | ( sum )\n";

scenario("the panel parses an input, follows edits and leads to the source", { files }, async (code) => {
  const panel = new Panel(code);
  await code.open("sums.bnf");
  await code.run("bnf-ls: Try an Input");
  await panel.waitFor(".verdicts li:first-child .answer", "no");
  await panel.find("#input:focus").waitFor();
  await code.editor.type("1 + 2 +");
  await panel.waitFor(".outcome", "Rejected found the end of the input, but expected one of number and (");
  await code.editor.type(" 3");
  await panel.waitFor("#outcome .trees figcaption", "Tree 1Save SVG", "Tree 2Save SVG");
  await panel.find("#parser").selectOption("slr1");
  await panel.waitFor("#trace summary strong", "SLR(1) trace");
  await panel.waitFor("#trace tr:last-child td:last-child", "accept");
  await code.screenshot("panel-ambiguous");

  await panel.find("#table-lr0 summary").click();
  await panel.scrollTo("#tables");
  const height = await panel.heightOf("#tables");
  await panel.leave();
  await code.editor.replaceAll(MENDED);
  await panel.waitFor(".rule h3", "sum", "rest", "atom");
  await panel.waitFor(".verdicts li:first-child .answer", "yes");
  await panel.waitFor(".outcome", "Accepted");
  assert.equal(await panel.find("#input").inputValue(), "1 + 2 + 3");
  assert.equal(await panel.find("#table-lr0[open]").count(), 1);
  assert.ok(Math.abs((await panel.heightOf("#tables")) - height) <= 1, "the panel has scrolled");

  await panel.find("#rule-0 svg a").first().click();
  await panel.find("#rule-2:focus h3 a").click();
  await panel.waitForSelection("Ln 4, Col 5 (4 selected)");

  await code.open("json.ebnf");
  await panel.waitFor("h1", "json.ebnf");
  assert.equal(await panel.find("#input").inputValue(), "");
  await code.open("sums.bnf");
  await panel.waitFor(".outcome", "Accepted");
  assert.equal(await panel.find("#table-lr0[open]").count(), 1);
  assert.deepEqual(panel.breaches, []);
});

scenario("the panel follows an untitled buffer, the settings and a restart", { files }, async (code) => {
  const panel = new Panel(code);
  await code.open("json.ebnf");
  await code.newBuffer("BNF");
  await code.run("bnf-ls: Show Report");
  await panel.find("#problems").getByText("No report").waitFor();
  await code.editor.replaceAll("list ::= list '<script>' | '&'*\n");
  await panel.waitFor("#rules .terminal text", "'<script>'", "'&'");
  await panel.find("#input").fill("&<script>");
  await panel.waitFor(".outcome", "Accepted");

  await panel.leave();
  await code.run("bnf-ls: Restart Server");
  await code.editor.replaceAll("list ::= list '<script>' | '&'+\n");
  await panel.waitFor("#first-plus .written", "list '<script>'", "'&'+");
  await panel.waitFor(".outcome", "Accepted");

  await code.open("json.ebnf");
  await code.replaceWorkspaceSettings({ "bnf-ls.target": "lalr1", "workbench.colorTheme": "Default High Contrast" });
  await panel.waitFor(".verdicts h3:has(.badge)", "LALR(1) target");
  await eventually(async () => {
    const ground = await panel.find("body").evaluate((body) => getComputedStyle(body).backgroundColor);
    assert.equal(ground, "rgb(0, 0, 0)");
  });
  await code.screenshot("panel-high-contrast");
  assert.equal(panel.breaches.length, 0, panel.breaches.join());

  await panel.find("body").evaluate((body) => {
    body.append(Object.assign(document.createElement("script"), { text: "document.body.id = 'ran'" }));
  });
  await eventually(() => {
    assert.equal(panel.breaches.length, 1);
  });
  assert.equal(await panel.find("#ran").count(), 0);
});
