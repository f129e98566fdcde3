// Building elements. Text always goes in as text.

export const byId = (id) => document.getElementById(id);

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== null && value !== undefined && value !== false) node.setAttribute(name, value);
  }
  node.append(...children.flat(Infinity).filter((child) => child || child === 0));
  return node;
}

export const element = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);

export const drawn = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

// Setting even the same value would make the browser lay the node out again.
export function update(node, property, value) {
  if (node[property] !== value) node[property] = value;
}

export const points = (pairs) => pairs.map((pair) => pair.map((value) => +value.toFixed(2))).join(" ");

export const brief = (value, decimals = 2) => String(+value.toFixed(decimals)).replace("-", "−");

// Tabs that move with the arrow keys. Returns a function that chooses one by its id.
export function tabs(list, onChange = () => {}) {
  const all = [...list.children];
  const choose = (id) => {
    for (const tab of all) {
      tab.ariaSelected = String(tab.id === id);
      tab.tabIndex = tab.id === id ? 0 : -1;
      byId(tab.getAttribute("aria-controls")).hidden = tab.id !== id;
    }
  };
  const pick = (tab) => {
    choose(tab.id);
    tab.focus();
    onChange(tab.id);
  };
  for (const tab of all) tab.onclick = () => pick(tab);
  list.onkeydown = (event) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const shown = all.filter((tab) => !tab.hidden);
    if (step) pick(shown.at((shown.indexOf(event.target) + step) % shown.length));
  };
  return choose;
}

let noticeTimer;

export function notify(text, seconds = 8) {
  byId("notice").textContent = text;
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => (byId("notice").textContent = ""), 1000 * seconds);
}
