import assert from "node:assert/strict";
import { eventually } from "../harness/eventually.ts";
import { Panel } from "../harness/panel.ts";
import { scenario } from "../harness/scenario.ts";

const files = { "sums.bnf": "sum → number sum'\nsum' → + number sum' | ε\n" };

scenario("the report and its pictures are saved, and its tables are copied", { files }, async (code) => {
  const panel = new Panel(code);
  const assertSvg = async (svg: string, text: RegExp) => {
    const root = await code.page.evaluate((source) => {
      const frame = document.createElement("img");
      frame.src = `data:image/svg+xml,${encodeURIComponent(source)}`;
      return frame.decode().then(() => frame.naturalWidth);
    }, svg);
    assert.ok(root > 0, "the picture has no size");
    assert.match(svg, text);
  };
  const assertCopied = async (button: string, within: string, text: RegExp) => {
    await panel.click(button, within);
    await eventually(async () => {
      assert.match(await code.clipboard(), text);
    });
  };
  await code.open("sums.bnf");
  await code.waitForLens("start: sum");
  await code.run("bnf-ls: Save Report");
  assert.match(await code.acceptSaveDialog(/^sums\.html$/), /^<!doctype html>[^]*id="source"/i);

  await code.run("bnf-ls: Try an Input");
  await panel.find("#input").fill("1 + 2");
  await panel.waitFor(".outcome", "Accepted");
  await code.screenshot("export");
  await panel.click("Save SVG", "#outcome");
  await assertSvg(await code.acceptSaveDialog(/tree.*\.svg$/), />number</);
  await panel.click("Save SVG", "#rule-1");
  await assertSvg(await code.acceptSaveDialog(/sum-prime.*\.svg$/), />\+</);
  await panel.find("#table-lr0 > summary").click();
  await panel.click("Save SVG", "#table-lr0");
  await assertSvg(await code.acceptSaveDialog(/lr.*\.svg$/i), /•/);

  await assertCopied("Copy as Markdown", "#sets", /^\|.*FIRST.*FOLLOW/m);
  await assertCopied("Copy as LaTeX", "#table-lr0", /\\begin\{tabular\}[^]*s\d/);
  await panel.find("#parser").selectOption("slr1");
  await panel.waitFor("#trace summary strong", "SLR(1) trace");
  await assertCopied("Copy as Markdown", "#trace", /^\|.*accept/m);

  await panel.leave();
  await code.newBuffer("BNF");
  await code.editor.replaceAll("other → a\n");
  await panel.waitFor(".rule h3", "other");
  await panel.click("Save report");
  assert.match(await code.acceptSaveDialog(/^Untitled-1\.html$/), /other/);
});
