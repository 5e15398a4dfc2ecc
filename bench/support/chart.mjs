// Draws a few workloads of one run as an SVG: a panel for each, with a bar for each library.
import { cpus } from "node:os";

/** The workloads that are drawn, with their titles. */
export const CHARTED = {
  order: "Parse an order",
  "json-order": "Parse an order from JSON bytes",
  errors: "Report five faults in an order",
  "order-no-eval": "Parse an order where eval is forbidden",
};

const LIBRARIES = { strongweak: "strongweak", sury: "Sury", zod: "Zod", ajv: "Ajv", "io-ts": "io-ts" };

const MARGIN = 24;
const HEADER = 72;
const PANEL = { width: 400, height: 156 };
const ROW = 23;
const BAR = { left: 96, longest: 205, height: 15 };

// The chart has a background of its own, so its text is legible whether or not the page follows the system's theme.
const STYLE = `
  svg { --paper: #ffffff; --edge: #d1d9e0; --ink: #1f2328; --faint: #59636e; --peer: #aab4bf; --ours: #0969da }
  @media (prefers-color-scheme: dark) {
    svg { --paper: #0d1117; --edge: #3d444d; --ink: #f0f6fc; --faint: #9198a1; --peer: #59636e; --ours: #4493f8 }
  }
  text { font: 13px system-ui, "Segoe UI", Helvetica, Arial, sans-serif; fill: var(--ink, #1f2328) }
  .paper { fill: var(--paper, #ffffff); stroke: var(--edge, #d1d9e0) }
  .heading { font-size: 17px; font-weight: 600 }
  .title { font-size: 14px; font-weight: 600 }
  .note { fill: var(--faint, #59636e) }
  .peer rect { fill: var(--peer, #aab4bf) }
  .ours rect { fill: var(--ours, #0969da) }
  .ours text { font-weight: 600 }
`;

const microseconds = (ns) => `${(ns / 1000).toFixed(1)} µs`;

function bar({ library, time }, index, slowest) {
  const top = 14 + index * ROW;
  const width = Math.max(1, Math.round((time / slowest) * BAR.longest));
  return [
    `<g class="${library === "strongweak" ? "ours" : "peer"}">`,
    `<text x="${BAR.left - 8}" y="${top + 12}" text-anchor="end">${LIBRARIES[library]}</text>`,
    `<rect x="${BAR.left}" y="${top}" width="${width}" height="${BAR.height}" rx="2"/>`,
    `<text x="${BAR.left + width + 6}" y="${top + 12}">${microseconds(time)}</text>`,
    "</g>",
  ].join("");
}

function panel(title, rows, index) {
  const timed = rows
    .filter(({ library, error }) => library in LIBRARIES && !error)
    .toSorted((left, right) => left.time - right.time);
  const slowest = timed.at(-1).time;
  const x = MARGIN + (index % 2) * PANEL.width;
  const y = HEADER + 16 + Math.floor(index / 2) * PANEL.height;
  return [
    `<g transform="translate(${x} ${y})">`,
    `<text class="title">${title}</text>`,
    ...timed.map((row, at) => bar(row, at, slowest)),
    "</g>",
  ].join("\n");
}

/** `results` maps each workload of `CHARTED` to its rows of `{ library, time, error }`, with times in nanoseconds. */
export function chart(results) {
  const panels = Object.entries(CHARTED).map(([workload, title], index) => panel(title, results.get(workload), index));
  const width = 2 * PANEL.width;
  const height = HEADER + Math.ceil(panels.length / 2) * PANEL.height - 12;
  const note = `One run on Node ${process.versions.node} with ${cpus().length} cores. Each panel has its own scale, and shows the libraries that can do its job.`;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">
<title>Time for one order of 20 lines, in strongweak and its peers</title>
<style>${STYLE}</style>
<rect class="paper" x="0.5" y="0.5" width="${width - 1}" height="${height - 1}" rx="8"/>
<text class="heading" x="${MARGIN}" y="32">Time for one order of 20 lines (shorter is faster)</text>
<text class="note" x="${MARGIN}" y="53">${note}</text>
${panels.join("\n")}
</svg>
`;
}
