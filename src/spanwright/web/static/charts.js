// Figures along the bridge: the elevation, and curves with a readout under the pointer.

import { brief, drawn, element, points } from "./dom.js";

const WIDTH = 600;
const MARGIN = { left: 46, right: 14, top: 8, bottom: 30 };
const LABEL_GAP = 34;

function ticks(low, high) {
  const rough = (high - low) / 4;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((each) => each * power >= rough * 0.8);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, index) => (first + index) * step);
}

function frame(line, low, high, height, label) {
  const ends = [line.spans[0].corners[0], line.spans.at(-1).corners[3], line.supports[0], line.supports.at(-1)];
  const [start, end] = [Math.min(...ends), Math.max(...ends)];
  const [width, foot] = [WIDTH - MARGIN.left - MARGIN.right, height - MARGIN.bottom];
  const toX = (x) => MARGIN.left + ((x - start) / (end - start)) * width;
  const toY = (y) => foot - ((y - low) / (high - low)) * (foot - MARGIN.top);
  const svg = drawn("svg", { viewBox: `0 0 ${WIDTH} ${height}`, class: "chart", role: "img", "aria-label": label });
  for (const y of ticks(low, high)) {
    svg.append(
      drawn("line", { class: y ? "rule" : "zero", x1: MARGIN.left, x2: WIDTH - MARGIN.right, y1: toY(y), y2: toY(y) }),
      drawn("text", { x: MARGIN.left - 5, y: toY(y) + 4, "text-anchor": "end" }, brief(y, 3)),
    );
  }
  let lastLabel = -Infinity;
  for (const x of line.supports.length > 2 ? line.supports : ticks(0, line.supports[1] * 1.0001)) {
    svg.append(drawn("line", { class: "rule", x1: toX(x), x2: toX(x), y1: MARGIN.top, y2: foot }));
    if (toX(x) - lastLabel < LABEL_GAP) continue;
    svg.append(drawn("text", { x: (lastLabel = toX(x)), y: foot + 13, "text-anchor": "middle" }, brief(x)));
  }
  const axis = `Distance from the left end (${line.units.along})`;
  svg.append(drawn("text", { x: MARGIN.left + width / 2, y: height - 3, "text-anchor": "middle" }, axis));
  const fromX = (x) => start + ((x - MARGIN.left) / width) * (end - start);
  const path = (className, pairs) => drawn("polyline", { class: className, points: points(pairs.map(([x, y]) => [toX(x), toY(y)])) });
  return { svg, toX, toY, fromX, path, foot };
}

const sample = (className) => drawn("svg", { viewBox: "0 0 20 6", class: "sample" }, drawn("polyline", { class: className, points: "0,3 20,3" }));

export function elevation(line) {
  const { svg, toX, toY, path } = frame(line, -0.12 * line.depth, 1.03 * line.deck[1], 160, "Elevation with strands");
  const box = (className, [left, right], [low, high]) =>
    drawn("rect", { class: className, x: toX(left), y: toY(high), width: toX(right) - toX(left), height: toY(low) - toY(high) });
  const used = new Map();
  for (const span of line.spans) {
    const ends = [span.corners[0], span.corners[3]];
    svg.append(box("deck", ends, line.deck), box("concrete", ends, [0, line.depth]));
    for (const { ends: zone, spacing } of span.stirrups) {
      const note = `Stirrups at ${brief(spacing)} ${line.units.size}, from ${brief(zone[0])} to ${brief(zone[1])} ${line.units.along}`;
      const band = box("zone", zone, [0, line.depth]);
      band.append(drawn("title", {}, note));
      const middle = { x: toX((zone[0] + zone[1]) / 2), y: toY(line.depth) + 12, "text-anchor": "middle" };
      svg.append(band, toX(zone[1]) - toX(zone[0]) > 30 ? drawn("text", middle, `@${brief(spacing, 1)}`) : "");
      used.set("stirrup zones", "zone");
    }
    for (const { kind, heights, debond } of span.rows) {
      const whole = heights.map((y, index) => [span.corners[index], y]);
      used.set(kind, `curve ${kind}`);
      svg.append(path(`curve ${kind}`, whole));
      for (const x of debond ? [ends[0] + debond, ends[1] - debond] : []) {
        svg.append(drawn("circle", { class: "strand debonded", cx: toX(x), cy: toY(heights[0]), r: 2.5 }, drawn("title", {}, "Bond starts")));
      }
    }
    for (const x of span.bearings) {
      svg.append(drawn("polygon", { points: points([[toX(x), toY(0)], [toX(x) - 4, toY(0) + 8], [toX(x) + 4, toY(0) + 8]]) }));
    }
  }
  const legend = [...used].map(([name, className]) => element("span", {}, sample(className), name));
  const caption = element("figcaption", {}, "Elevation ", element("small", {}, `${line.units.size}; heights are exaggerated`));
  return element("figure", {}, caption, element("p", { class: "key" }, legend), svg);
}

// The runs of a curve that have values. A limit holds halfway to the next station.
function runs({ x, y, style }) {
  const found = [[]];
  y.forEach((value, index) => {
    if (value === null) return found.push([]);
    if (style === "step" && index) {
      const between = (x[index - 1] + x[index]) / 2;
      found.at(-1).push([between, y[index - 1] ?? value], [between, value]);
    }
    found.at(-1).push([x[index], value]);
  });
  return found.filter((run) => run.length > 1);
}

export function chart(line, { title, unit, decimals, curves }) {
  const values = curves.flatMap(({ y }) => y.filter((value) => value !== null));
  const [low, high] = [Math.min, Math.max].map((extreme) => values.reduce((one, other) => extreme(one, other), 0));
  const room = 0.06 * (high - low) || 1;
  const range = `${title}, from ${brief(low, decimals)} to ${brief(high, decimals)} ${unit}`;
  const { svg, toX, fromX, path, foot } = frame(line, low - room, high + room, 190, range);
  const look = ({ colour, style }) => `curve ${colour} ${style}`;
  svg.append(...curves.flatMap((curve) => runs(curve).map((run) => path(look(curve), run))));
  const cursor = drawn("line", { class: "zero", y1: MARGIN.top, y2: foot, visibility: "hidden" });
  const readout = element("p", { class: "readout" });
  svg.append(cursor);
  svg.onpointermove = (event) => {
    const { left, width } = svg.getBoundingClientRect();
    const wanted = fromX(((event.clientX - left) / width) * WIDTH);
    const at = curves.flatMap(({ x }) => x).reduce((best, x) => (Math.abs(x - wanted) < Math.abs(best - wanted) ? x : best));
    const here = curves.map(({ name, x, y }) => [name, y[x.indexOf(at)] ?? null]).filter(([, value]) => value !== null);
    readout.textContent = `At ${brief(at)} ${line.units.along}: ${here.map(([name, value]) => `${name} ${brief(value, decimals)}`).join("; ")}`;
    for (const [name, value] of Object.entries({ x1: toX(at), x2: toX(at), visibility: "visible" })) cursor.setAttribute(name, value);
  };
  svg.onpointerleave = () => {
    readout.textContent = "";
    cursor.setAttribute("visibility", "hidden");
  };
  const legend = [...new Map(curves.map((curve) => [curve.name, look(curve)]))].map(([name, className]) =>
    element("span", {}, sample(className), name),
  );
  const signs = title.startsWith("Stress") ? "; tension is positive" : "";
  const caption = element("figcaption", {}, `${title} `, element("small", {}, unit + signs));
  return element("figure", {}, caption, element("p", { class: "key" }, legend), svg, readout);
}
