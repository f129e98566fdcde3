// The project file as text, with line numbers and errors marked at their lines.

import { byId, element } from "./dom.js";
import * as project from "./project.js";

const PAUSE_MS = 2000;
let burst = 0;
let lastTyped = 0;

export function build() {
  const text = byId("text");
  text.oninput = () => {
    // Typing without a pause is one step to undo.
    if (Date.now() - lastTyped > PAUSE_MS) burst++;
    lastTyped = Date.now();
    number();
    project.set({ text: text.value }, `text ${burst}`);
  };
  text.onscroll = () => byId("sheet").style.setProperty("--scrolled", `${-text.scrollTop}px`);
}

function number() {
  const count = byId("text").value.split("\n").length;
  byId("gutter").textContent = Array.from({ length: count }, (_, index) => index + 1).join("\n");
}

export function show(text) {
  if (byId("text").value !== text) byId("text").value = text;
  number();
}

export function showErrors(errors) {
  const placed = errors.filter(({ line }) => line);
  byId("text").ariaInvalid = String(placed.length > 0);
  byId("marks").replaceChildren(...placed.map(({ line }) => element("div", { style: `--line: ${line - 1}` })));
  byId("line-errors").replaceChildren(
    ...placed.map(({ line, name, problem }) =>
      element("p", {}, element("button", { onclick: () => goTo(line) }, `Line ${line}`), name && ` ${name}:`, ` ${problem}`),
    ),
  );
}

export function goTo(line) {
  const text = byId("text");
  const lines = text.value.split("\n");
  const end = lines.slice(0, line).join("\n").length;
  text.focus();
  text.setSelectionRange(end, end);
  text.scrollTo(0, (line - 1) * parseFloat(getComputedStyle(text).lineHeight) - text.clientHeight / 2);
}
