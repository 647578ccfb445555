// The pairs of values that no valid test holds: a triangle with a square for each pair.
import { counted, html, shortList, svg } from "./dom";
import type { ForbiddenPairs } from "./protocol";

const LEAST_LABELLED_PIXELS = 11;
const LONGEST_LABEL = 22;

function shorten(text: string): string {
  const letters = [...text];
  return letters.length <= LONGEST_LABEL ? text : `${letters.slice(0, LONGEST_LABEL - 1).join("")}…`;
}

function drawMap({ values, pairs }: ForbiddenPairs, labels: string[], width: number): Element[] {
  // The first parameter needs no rows, and the last no columns.
  const firstRow = values.findIndex(({ parameter }) => parameter !== values[0]?.parameter);
  const columns = values.findIndex(({ parameter }) => parameter === values.at(-1)?.parameter);
  const room = 12 + 6.4 * Math.max(...labels.map((label) => shorten(label).length));
  const isLabelled = (width - room) / columns >= LEAST_LABELLED_PIXELS || values.length <= 40;
  const margin = isLabelled ? room : 0;
  const side = Math.min(15, Math.max(isLabelled ? LEAST_LABELLED_PIXELS : 0, (width - margin) / columns));
  const x = (value: number) => margin + side * value;
  const y = (value: number) => side * (value - firstRow);
  const [right, bottom] = [x(columns), y(values.length)];

  const size = { viewBox: `0 0 ${right} ${bottom + margin}`, width: right };
  const map = svg("svg", { ...size, role: "img", "aria-label": "The pairs listed below, as a map", class: "plot" });
  const starts = values.flatMap(({ parameter }, place) => (parameter === values[place - 1]?.parameter ? [] : place));
  const gap = isLabelled ? 1 : 0;
  const box = (left: number, top: number, across: number, down: number) =>
    `M${x(left) + gap} ${y(top) + gap}h${side * across - 2 * gap}v${side * down - 2 * gap}H${x(left) + gap}z`;
  const sizeOf = (block: number) => (starts[block + 1] ?? values.length) - (starts[block] ?? 0);
  const blocks = starts.flatMap((top, row) =>
    starts.slice(0, row).map((left, column) => box(left, top, sizeOf(column), sizeOf(row))),
  );
  map.append(
    svg("path", { d: blocks.join(""), class: "allowed" }),
    svg("path", { d: pairs.map(([first, second]) => box(first, second, 1, 1)).join(""), class: "forbidden" }),
  );
  (isLabelled ? labels : []).forEach((label, place) => {
    const text = (where: Record<string, string | number>) =>
      svg("text", { "text-anchor": "end", "dominant-baseline": "central", ...where }, shorten(label));
    if (place >= firstRow) map.append(text({ x: margin - 6, y: y(place + 0.5) }));
    if (place < columns) map.append(text({ transform: `translate(${x(place + 0.5)} ${bottom + 6}) rotate(-90)` }));
  });

  const forbidden = new Set(pairs.map(String));
  const readout = html("p", { class: "hint" }, "Point at a square to read it.");
  map.addEventListener("pointermove", ({ clientX, clientY }) => {
    const { left, top, width: shown } = map.getBoundingClientRect();
    const first = Math.floor((((clientX - left) * right) / shown - margin) / side);
    const second = firstRow + Math.floor(((clientY - top) * right) / shown / side);
    if (first < 0 || first >= second || !values[second] || values[first]?.parameter === values[second].parameter)
      return;
    const verdict = forbidden.has(String([first, second])) ? "forbidden" : "allowed";
    readout.textContent = `${labels[first]} with ${labels[second]}: ${verdict}.`;
  });
  return [map, readout];
}

export function pairMap(found: ForbiddenPairs, width: number): Element[] {
  const { values, pairs, isWhole } = found;
  const among = isWhole ? "" : ` among the first ${counted(values.length, "value")} that they name`;
  if (pairs.length === 0) return [html("p", {}, `The rules forbid no pair of values${among}.`)];
  const labels = values.map(({ parameter, value }) => `${parameter} = ${value}`);
  return [
    html("p", {}, `The rules forbid ${counted(pairs.length, "pair")} of values${among}.`),
    ...drawMap(found, labels, width),
    shortList(pairs.map(([first, second]) => `${labels[first]} with ${labels[second]}`)),
  ];
}
