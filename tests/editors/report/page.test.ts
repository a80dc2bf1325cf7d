import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { eventually } from "../vscode/harness/eventually.ts";
import { example } from "../vscode/harness/paths.ts";
import { inReport, waitUntilReached } from "./harness.ts";

const TERMINALS = ["'<script>'", "'|'", `'"'`, "'&'"];
const MARKUP = `page ::= '<script>' page '|' | '<script>' '&' | quoted /* </li><b>&amp; */
quoted ::= '"' | '&'+ '"'
`;

inReport("the grammar's text stays text", { grammar: MARKUP }, async (page) => {
  for (const summary of await page.locator("details:not([open]) > summary").elementHandles()) {
    await summary.click();
  }
  for (const place of ["#rules .terminal text", "#sets samp", "#table-ll1 thead th", "#table-lr1 thead th"]) {
    const texts = await page.locator(place).allTextContents();
    assert.deepEqual(TERMINALS.filter((terminal) => !texts.includes(terminal)), [], place);
  }
  assert.match((await page.locator("#table-lr0 .automaton").textContent()) ?? "", /page → • '<script>' page '\|'/);
  assert.match(await page.locator(".problem h3").innerText(), /start with '<script>'/);
  assert.deepEqual(await page.locator(".listing li").allTextContents(), MARKUP.trimEnd().split("\n"));
  assert.equal(await page.locator("body :is(script, b, [style])").count(), 0);
});

inReport("the policy lets no other script run", { grammar: MARKUP }, async (page, errors) => {
  await page.evaluate(() => {
    document.body.append(Object.assign(document.createElement("script"), { text: "document.title = 'ran'" }));
  });
  await eventually(() => {
    assert.match(errors.join(), /Content Security Policy/);
  });
  errors.length = 0;
  assert.notEqual(await page.title(), "ran");
});

const statements = { grammar: example("statements.bnf") };

inReport("links lead to rules, problems, states and the source, and back", statements, async (page) => {
  await page.locator("#rule-0 svg a", { hasText: "else-part" }).click();
  await waitUntilReached(page.locator('.rule[data-rule="else-part"]'));
  await page.locator("#rule-1").getByRole("link", { name: "1 problem" }).click();
  const problem = page.locator(".problem", { hasText: "first-plus-overlap" });
  await waitUntilReached(problem);
  await problem.locator(".excerpt a").click();
  await waitUntilReached(page.locator(".listing li", { hasText: "<else-part> ::=" }));
  await page.goBack();
  assert.match(page.url(), /#problem-1$/);

  await page.locator(".verdicts").getByRole("link", { name: "SLR(1)" }).click();
  await waitUntilReached(page.locator("#table-slr1[open]"));
  assert.match(await page.locator("#table-slr1 td.conflict").innerText(), /^conflict\ns\d+\nr\d+$/);
  await page.locator("#table-slr1 .automaton .faulty").click();
  await waitUntilReached(page.locator("#table-slr1 .card.conflict"));
});

inReport("the keyboard filters, follows links and unfolds", statements, async (page) => {
  const press = async (...keys: string[]) => {
    for (const key of keys) {
      await page.keyboard.press(key);
    }
  };
  await press("/");
  await page.keyboard.type("COND");
  assert.deepEqual(await page.locator(".rule:visible h3").allInnerTexts(), ["<condition>"]);
  assert.deepEqual(await page.locator("#first-follow tbody:visible th").allInnerTexts(), ["<condition>"]);
  await press("Enter");
  await waitUntilReached(page.locator("#rule-2"));
  // Past the rule's name to its user, which the filter hides.
  await press("Tab", "Tab", "Enter");
  await waitUntilReached(page.locator("#rule-0"));
  assert.equal(await page.locator(".rule:visible").count(), 3);
  await press("Tab", "Tab", "Tab", "Enter");
  await waitUntilReached(page.locator("#rule-2"));

  await page.locator("#table-lr0 summary").focus();
  await press("Enter", "Tab");
  assert.equal(await page.locator(":focus").getAttribute("aria-label"), "LR(0) table");
  assert.equal(await page.locator(":focus").evaluate((it) => getComputedStyle(it).outlineStyle), "solid");
});

for (const colorScheme of ["light", "dark"] as const) {
  const narrow = { ...statements, colorScheme, viewport: { width: 390, height: 700 } };
  inReport(`the ${colorScheme} theme is legible, and fits a narrow window`, narrow, async (page) => {
    const ground = await luminance(page, "body", "background-color");
    assert.equal(ground > 0.5, colorScheme === "light");
    const texts = ["h1", ".name", ".verdicts p", ".answer", ".severity", ".flag", ".picture text"];
    for (const selector of texts) {
      const ink = await luminance(page, selector, selector === ".picture text" ? "fill" : "color");
      const contrast = (Math.max(ink, ground) + 0.05) / (Math.min(ink, ground) + 0.05);
      assert.ok(contrast >= 4.5, `${selector} has a contrast of ${String(contrast)}`);
    }
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  });
}

const precedence = "%left '+'\n%%\nsum : sum '+' sum | \"a token whose text is longer than the page is wide\" ;\n";
const phone = { viewport: { width: 390, height: 700 } };

for (const [name, grammar] of Object.entries({ statements: statements.grammar, precedence })) {
  inReport(`at 390 pixels nothing of the ${name} page leaves its box, or hides under the bar`, { grammar, ...phone }, async (page) => {
    const sticksOut = await page.evaluate(() => {
      document.querySelectorAll("details").forEach((fold) => (fold.open = true));
      const boxes = [document.documentElement, ...document.querySelectorAll(".verdicts li, .problem, .fold")];
      return boxes.filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.className);
    });
    assert.deepEqual(sticksOut, []);
    await page.locator("#bar").getByRole("link", { name: "Rules" }).click();
    await waitUntilReached(page.locator("#rules"));
  });
}

const chain = Array.from({ length: 600 }, (_, at) => `r${String(at)} → a r${String(at + 1)} | b | c r599 | d e\n`);

inReport("links arrive in a long page", { grammar: chain.join("") }, async (page) => {
  await page.locator("#rule-0 svg a", { hasText: "r599" }).click();
  await waitUntilReached(page.locator("#rule-599"));
  await page.locator("#rule-599 h3 a").click();
  await waitUntilReached(page.locator("#L600"));
  await page.locator("#filter").fill("r30");
  assert.equal(await page.locator("#rules .matches").innerText(), "The filter leaves 11 of 600 rules.");
});

/** As WCAG defines it. */
async function luminance(page: Page, selector: string, property: string): Promise<number> {
  const element = page.locator(selector).first();
  const colour = await element.evaluate((it, name) => getComputedStyle(it).getPropertyValue(name), property);
  assert.match(colour, /^rgb\(/);
  const [red = 0, green = 0, blue = 0] = (colour.match(/\d+/g) ?? [])
    .map((part) => Number(part) / 255)
    .map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}
