import { counted, html, number, percent, svg } from "./dom";
import type { Coverage } from "./protocol";

const MOST_POINTS = 400;
const MARGIN = { left: 48, right: 24, top: 12, bottom: 44 };

/** 1, 2 or 5 times a power of ten, for about so many ticks. */
function tickStep(range: number, ticks: number): number {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, range / ticks)));
  return power * ([1, 2, 5].find((factor) => range / (power * factor) <= ticks) ?? 10);
}

function milestones({ allowed, afterTest }: Coverage): string {
  const reached = [50, 90, 100].flatMap((share) => {
    const tests = afterTest.findIndex((covered) => 100 * covered >= share * allowed) + 1;
    return tests === 0 ? [] : `${share}% after ${counted(tests, "test")}`;
  });
  return reached.length === 0 ? "These tests cover less than half." : `Coverage is ${reached.join(", ")}.`;
}

/** The share of the allowed combinations that is covered after each test. */
export function coveragePlot(coverage: Coverage, width: number): Element[] {
  const { allowed, afterTest } = coverage;
  const height = Math.min(340, 0.8 * width);
  const tests = Math.max(1, afterTest.length);
  const x = (test: number) => MARGIN.left + ((width - MARGIN.left - MARGIN.right) * test) / tests;
  const y = (share: number) => MARGIN.top + (height - MARGIN.top - MARGIN.bottom) * (1 - share);
  const coveredAfter = (test: number) => afterTest[test - 1] ?? 0;
  const point = (test: number) => ({ cx: x(test), cy: y(coveredAfter(test) / Math.max(1, allowed)) });

  const summary = milestones(coverage);
  const plot = svg("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": summary, class: "plot" });
  for (const share of [0, 0.25, 0.5, 0.75, 1]) {
    plot.append(
      svg("line", { x1: x(0), x2: x(tests), y1: y(share), y2: y(share), class: "guide" }),
      svg("text", { x: x(0) - 8, y: y(share) + 4, "text-anchor": "end" }, `${100 * share}%`),
    );
  }
  for (let test = 0; test <= tests; test += tickStep(tests, width / 80)) {
    plot.append(svg("text", { x: x(test), y: y(0) + 18, "text-anchor": "middle" }, number(test)));
  }
  const steps = Math.min(tests, MOST_POINTS);
  const points = Array.from({ length: steps + 1 }, (_, step) => point(Math.round((step * tests) / steps)));
  const line = points.map(({ cx, cy }) => `${cx},${cy}`).join(" ");
  const marker = svg("circle", { r: 4, ...point(tests), class: "marker" });
  plot.append(
    svg("text", { x: x(tests / 2), y: height - 6, "text-anchor": "middle" }, "tests run"),
    svg("polygon", { points: `${line} ${x(tests)},${y(0)}`, class: "area" }),
    svg("polyline", { points: line, class: "curve" }),
    marker,
  );

  const readout = html("p", { class: "hint" }, "Point at the curve to read it.");
  plot.addEventListener("pointermove", ({ clientX }) => {
    const box = plot.getBoundingClientRect();
    const along = (((clientX - box.left) * width) / box.width - x(0)) / (x(tests) - x(0));
    const test = Math.max(0, Math.min(tests, Math.round(along * tests)));
    for (const [name, value] of Object.entries(point(test))) marker.setAttribute(name, String(value));
    const covered = coveredAfter(test);
    readout.textContent = `After ${counted(test, "test")}: ${number(covered)} combinations, ${percent(covered, allowed)}.`;
  });
  return [html("p", {}, summary), plot, readout];
}
