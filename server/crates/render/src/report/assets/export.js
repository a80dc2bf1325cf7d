// Turns a picture of the page into a stand-alone SVG file.

const SVG = "http://www.w3.org/2000/svg";
/** What the page's style sheet sets. Many programs that read SVG know no CSS variables, so each becomes an attribute. */
const PAINT = ["fill", "stroke", "stroke-width", "stroke-dasharray", "stroke-linejoin"];
const FONT = ["font-family", "font-size", "font-style", "font-weight", "text-anchor", "paint-order"];

/**
 * A mixed colour is computed as `color(srgb 0.9 0.95 1)`, which is no colour in SVG 1.1.
 * @param {string} value
 */
function portable(value) {
  const mixed = /^color\(srgb ([\d.]+) ([\d.]+) ([\d.]+)\)$/.exec(value);
  return mixed ? `rgb(${mixed.slice(1).map((part) => Math.round(Number(part) * 255)).join(", ")})` : value;
}

/** @param {Element} picture */
function standalone(picture) {
  const paper = document.body.appendChild(document.createElement("div"));
  paper.className = "paper";
  const copy = paper.appendChild(/** @type {Element} */ (picture.cloneNode(true)));
  for (const shape of copy.querySelectorAll("rect, path, line, polygon, text")) {
    const style = getComputedStyle(shape);
    for (const name of shape.localName === "text" ? [...PAINT, ...FONT] : PAINT) {
      shape.setAttribute(name, portable(style.getPropertyValue(name)));
    }
  }
  paper.remove();
  // The links lead to other parts of the page.
  for (const link of copy.querySelectorAll("a")) {
    link.replaceWith(...link.childNodes);
  }
  const background = document.createElementNS(SVG, "rect");
  const box = (copy.getAttribute("viewBox") ?? "").split(" ");
  ["x", "y", "width", "height"].forEach((name, index) => {
    background.setAttribute(name, box[index] ?? "0");
  });
  background.setAttribute("fill", "#ffffff");
  copy.prepend(background);
  copy.setAttributeNS("http://www.w3.org/XML/1998/namespace", "xml:space", "preserve");
  return `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(copy)}\n`;
}

/**
 * What a button asks the editor for.
 * @param {HTMLElement} button
 */
function request(button) {
  const { export: format, name, view } = button.dataset;
  if (format === "report") {
    return { type: "saveReport" };
  }
  if (format === "svg") {
    const picture = button.closest("figure, article")?.querySelector("svg.picture");
    return picture ? { type: "saveSvg", name, svg: standalone(picture) } : undefined;
  }
  const input = document.querySelector("textarea")?.value ?? "";
  return { type: "copyTable", view, class: button.dataset.class ?? null, input, format };
}

document.addEventListener("click", ({ target }) => {
  const detail = target instanceof HTMLElement && target.matches("button.export") ? request(target) : undefined;
  if (detail) {
    // Only one script may hold the line to the editor, and that is `panel.js`.
    document.dispatchEvent(new CustomEvent("export", { detail }));
  }
});

export {};
