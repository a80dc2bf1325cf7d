// The page's side of the editor's panel: it takes new pages in place, and passes on clicks and inputs.

/**
 * What the user has done to one grammar's page.
 * @typedef {{ scroll: number, open: Record<string, boolean>, fields: Record<string, string | boolean> }} View
 * @typedef {{ postMessage(message: unknown): void, getState(): unknown, setState(state: unknown): void }} Host
 */

const host = /** @type {{ acquireVsCodeApi(): Host }} */ (/** @type {unknown} */ (window)).acquireVsCodeApi();
/** By the grammar's URI. The host keeps them when it loads the page again. */
const views = /** @type {Record<string, View | undefined>} */ (host.getState() ?? {});
let uri = "";
/** An empty box is tried only once the user has asked for that. */
let triesEmpty = false;

/** The user's, so a new page does not change them. */
const KEPT_ATTRIBUTES = new Set(["open", "hidden", "style", "tabindex"]);

/** @param {string} id */
function field(id) {
  const found = document.getElementById(id);
  const isField =
    found instanceof HTMLInputElement || found instanceof HTMLTextAreaElement || found instanceof HTMLSelectElement;
  return isField ? found : undefined;
}

/** @param {string} id */
function valueOf(id) {
  const own = field(id);
  return own instanceof HTMLInputElement && own.type === "checkbox" ? own.checked : own?.value;
}

/** A page without a grammar has no fields or folds, and so leaves theirs as they were. */
function remember() {
  const view = (views[uri] ??= { scroll: 0, open: {}, fields: {} });
  view.scroll = scrollY;
  for (const fold of document.querySelectorAll("details")) {
    view.open[fold.id] = fold.open;
  }
  for (const id of ["filter", "input", "condensed", "parser"]) {
    const value = valueOf(id);
    if (value !== undefined) {
      view.fields[id] = value;
    }
  }
  host.setState(views);
}

function restore() {
  const view = views[uri];
  for (const fold of document.querySelectorAll("details")) {
    fold.open = view?.open[fold.id] ?? fold.open;
  }
  for (const [id, value] of Object.entries(view?.fields ?? {})) {
    const own = field(id);
    if (own && valueOf(id) !== value) {
      Object.assign(own, typeof value === "boolean" ? { checked: value } : { value });
    }
  }
  document.dispatchEvent(new Event("report-changed"));
}

/**
 * A rule's id is its place in the file, so its name says better which rule it is.
 * @param {Node} node
 */
function keyOf(node) {
  return node instanceof Element
    ? `${node.nodeName} ${node.getAttribute("data-rule") ?? node.id}`
    : node.nodeName;
}

/**
 * Makes `old` like `fresh` and keeps the nodes that both have, so that the focus and all scrolling stay.
 * @param {Node} old
 * @param {Node} fresh
 */
function update(old, fresh) {
  if (!(old instanceof Element && fresh instanceof Element)) {
    if (old.nodeValue !== fresh.nodeValue) {
      old.nodeValue = fresh.nodeValue;
    }
    return;
  }
  if (fresh.id === "outcome" || old.isEqualNode(fresh)) {
    return;
  }
  for (const name of new Set([...old.getAttributeNames(), ...fresh.getAttributeNames()])) {
    const value = fresh.getAttribute(name);
    if (KEPT_ATTRIBUTES.has(name) || value === old.getAttribute(name)) {
      continue;
    } else if (value === null) {
      old.removeAttribute(name);
    } else {
      old.setAttribute(name, value);
    }
  }
  // A section that is still being worked out keeps what it last said, dimmed.
  if (!fresh.hasAttribute("aria-busy")) {
    updateChildren(old, fresh);
  }
}

/**
 * @param {Element} old
 * @param {Element} fresh
 */
function updateChildren(old, fresh) {
  /** @type {Map<string, ChildNode[]>} */
  const spare = new Map();
  for (const child of [...old.childNodes].reverse()) {
    const alike = spare.get(keyOf(child)) ?? [];
    alike.push(child);
    spare.set(keyOf(child), alike);
  }
  const pairs = [...fresh.childNodes].map((child) => ({ child, kept: spare.get(keyOf(child))?.pop() }));
  for (const unused of [...spare.values()].flat()) {
    unused.remove();
  }
  let next = old.firstChild;
  for (const { child, kept } of pairs) {
    if (kept === next) {
      next = kept.nextSibling;
    } else {
      old.insertBefore(kept ?? child, next);
    }
    if (kept) {
      update(kept, child);
    }
  }
}

/** @param {string} html */
function parse(html) {
  return new DOMParser().parseFromString(html, "text/html").body;
}

/**
 * @param {string} of
 * @param {string} html
 */
function showPage(of, html) {
  const [old, fresh] = [document.getElementById("page"), parse(html).querySelector("#page")];
  if (!old || !fresh) {
    return;
  }
  remember();
  if (of === uri) {
    update(old, fresh);
    restore();
  } else {
    [uri, triesEmpty] = [of, false];
    old.replaceWith(fresh);
    restore();
    scrollTo(0, views[uri]?.scroll ?? 0);
  }
  tryInput();
}

/** @param {string} html */
function showOutcome(html) {
  const outcome = document.getElementById("outcome");
  if (outcome) {
    remember();
    updateChildren(outcome, parse(html));
    restore();
  }
}

function tryInput() {
  const input = field("input")?.value ?? "";
  const isWanted = input !== "" || triesEmpty;
  host.postMessage({
    type: "try",
    uri,
    input: isWanted ? input : null,
    condensed: valueOf("condensed") === true,
    parser: valueOf("parser") ?? "",
  });
  if (!isWanted) {
    document.getElementById("outcome")?.replaceChildren();
  }
}

/** @param {MessageEvent<unknown>} event */
function receive({ data, origin }) {
  if (origin !== window.origin || typeof data !== "object" || data === null) {
    return;
  }
  const message = /** @type {Record<string, unknown>} */ (data);
  if (message.type === "page" && typeof message.uri === "string" && typeof message.html === "string") {
    showPage(message.uri, message.html);
  } else if (message.type === "outcome" && message.uri === uri && typeof message.html === "string") {
    showOutcome(message.html);
  } else if (message.type === "focusInput") {
    document.getElementById("try")?.scrollIntoView();
    field("input")?.focus({ preventScroll: true });
  }
}

/** @param {MouseEvent} event */
function followClick(event) {
  const clicked = event.target instanceof Element ? event.target.closest("[data-span], #parse") : null;
  if (clicked?.id === "parse") {
    triesEmpty = true;
    tryInput();
  } else if (clicked) {
    event.preventDefault();
    event.stopPropagation();
    const [start, end] = (clicked.getAttribute("data-span") ?? "").split(" ").map(Number);
    host.postMessage({ type: "reveal", uri, start, end });
  }
}

addEventListener("message", receive);
document.addEventListener("click", followClick, { capture: true });
document.addEventListener("export", (event) => {
  host.postMessage({ .../** @type {CustomEvent<object>} */ (event).detail, uri });
});
document.addEventListener("scrollend", remember);
document.addEventListener("toggle", remember, { capture: true });
document.addEventListener("input", ({ target }) => {
  remember();
  if (target instanceof Element && target.closest("#try")) {
    triesEmpty &&= target.id !== "input";
    tryInput();
  }
});
host.postMessage({ type: "ready" });

export {};
