// Dialogs that choose a girder shape or an example.

import { brief, byId, drawn, element, points } from "./dom.js";

const FAMILIES = {
  Tx: "TxDOT",
  AASHTO: "AASHTO I-beams",
  BT: "PCI bulb tees",
  WF: "WSDOT wide flange",
  NU: "Nebraska",
  FIB: "Florida I-beams",
  THD: "Texas Highway Department, 1970s",
};
const PIXELS_PER_INCH = 1.1;

function open(title, parts) {
  byId("picker-title").textContent = title;
  byId("choices").replaceChildren(...parts);
  byId("picker").showModal();
  const buttons = [...byId("choices").querySelectorAll("button")];
  (buttons.find((button) => button.ariaCurrent) ?? buttons[0]).focus();
  byId("choices").onkeydown = (event) => {
    const step = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    buttons[buttons.indexOf(event.target) + step]?.focus();
  };
}

function choice(attributes, chosen, ...children) {
  const onclick = () => {
    byId("picker").close();
    chosen();
  };
  return element("button", { ...attributes, onclick }, children);
}

function outline({ half_outline: half, depth }) {
  const reach = Math.max(...half.map(([x]) => x)) + 1;
  const corners = [...half, ...half.toReversed().map(([x, y]) => [-x, y])].map(([x, y]) => [x, -y]);
  const size = { width: 2 * reach * PIXELS_PER_INCH, height: (depth + 2) * PIXELS_PER_INCH };
  const viewBox = [-reach, -depth - 1, 2 * reach, depth + 2].join(" ");
  return drawn("svg", { ...size, viewBox, "aria-hidden": "true" }, drawn("polygon", { class: "concrete", points: points(corners) }));
}

export function pickShape(shapes, current, metric, chosen) {
  const family = ({ name }) => Object.keys(FAMILIES).find((start) => name.startsWith(start)) ?? "Other";
  const card = (shape) =>
    choice(
      { class: "shape", "aria-current": shape.name.toLowerCase() === current.toLowerCase() && "true" },
      () => chosen(shape.name),
      outline(shape),
      element("b", {}, shape.name),
      element("small", {}, metric ? `${brief(shape.depth * 25.4, 0)} mm deep` : `${brief(shape.depth, 1)} in deep`),
    );
  const starts = new Set([...Object.keys(FAMILIES), ...shapes.map(family)]);
  const parts = [...starts].flatMap((start) => [
    element("h3", {}, FAMILIES[start] ?? start),
    element("div", { class: "family" }, shapes.filter((shape) => family(shape) === start).map(card)),
  ]);
  open("Girder shapes, all to one scale", parts);
}

export function pickExample(examples, chosen) {
  const row = (example) =>
    choice({ class: "example" }, () => chosen(example), element("b", {}, example.name), element("span", {}, example.about));
  open("Examples", examples.map(row));
}
