// The filter for rules, and links that reach what is folded or filtered away.

const isPanel = document.body.classList.contains("panel");
/** The section that stays in view while a filter is typed. */
let home = "rules";

function filterBox() {
  const box = document.getElementById("filter");
  return box instanceof HTMLInputElement ? box : undefined;
}

function applyFilter() {
  const wanted = filterBox()?.value.trim().toLowerCase() ?? "";
  for (const element of document.querySelectorAll("[data-rule]")) {
    const name = element.getAttribute("data-rule") ?? "";
    element.toggleAttribute("hidden", !name.toLowerCase().includes(wanted));
  }
  for (const part of document.querySelectorAll(".part")) {
    part.toggleAttribute("hidden", part.querySelector("tbody:not([hidden])") === null);
  }
  const [shown, all] = [".rule:not([hidden])", ".rule"].map((rules) => document.querySelectorAll(rules).length);
  for (const note of document.querySelectorAll(".matches")) {
    note.textContent = wanted === "" ? "" : `The filter leaves ${String(shown)} of ${String(all)} rules.`;
  }
}

/** @param {Element} target */
function reveal(target) {
  const box = filterBox();
  if (box && target.closest("[hidden]")) {
    box.value = "";
    box.dispatchEvent(new Event("input", { bubbles: true }));
  }
  target.closest("details")?.setAttribute("open", "");
  document.querySelector(".reached")?.classList.remove("reached");
  target.classList.add("reached");
  target.scrollIntoView();
  // What was out of view had only a guessed height until now.
  requestAnimationFrame(() => {
    target.scrollIntoView();
  });
  if (target instanceof HTMLElement) {
    target.tabIndex = -1;
    target.focus({ preventScroll: true });
  }
}

/** @param {MouseEvent} event */
function followLink(event) {
  const link = event.target instanceof Element ? event.target.closest("a:not([data-span])") : null;
  const target = document.getElementById(link?.getAttribute("href")?.slice(1) ?? "");
  if (target === null) {
    return;
  }
  if (isPanel) {
    // VS Code would take a link in a picture for one to the web.
    event.preventDefault();
    event.stopPropagation();
    reveal(target);
  } else {
    // The browser goes first, so that its history has the place that was left.
    setTimeout(reveal, 0, target);
  }
}

/** @param {KeyboardEvent} event */
function followKey(event) {
  const box = filterBox();
  const isTyping = event.target instanceof Element && event.target.matches("input, textarea, select");
  if (event.key === "/" && !isTyping && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    box?.focus({ preventScroll: true });
    box?.select();
  } else if (event.key === "Enter" && event.target === box) {
    const shown = [...document.querySelectorAll(".rule:not([hidden])")];
    const best = shown.find((rule) => rule.getAttribute("data-rule") === box.value.trim()) ?? shown[0];
    if (best) {
      reveal(best);
    }
  }
}

/** @param {Event} event */
function followTyping(event) {
  if (event.target !== filterBox()) {
    return;
  }
  // Who is reading the sets stays with them. From anywhere else the matches would be out of view.
  const sets = document.getElementById("sets")?.getBoundingClientRect();
  const isInSets = sets !== undefined && sets.top < innerHeight / 2 && sets.bottom > innerHeight / 2;
  const isRefining = document.querySelector(".matches:not(:empty)") !== null;
  home = isRefining ? home : isInSets ? "sets" : "rules";
  applyFilter();
  document.getElementById(home)?.scrollIntoView();
}

document.addEventListener("click", followLink, { capture: true });
document.addEventListener("keydown", followKey);
document.addEventListener("report-changed", applyFilter);
document.addEventListener("input", followTyping);

export {};
