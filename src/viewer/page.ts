// The viewer's page before its script has filled it. A control has the id of the setting that it changes.
import { createHash } from "node:crypto";
import { FIRST_MODULE, IMPORT_MAP } from "./modules.ts";
import { COLOUR_MAPS, SPACINGS } from "./palette.ts";
import { STYLE } from "./style.ts";

const importMap = JSON.stringify(IMPORT_MAP);

/** The browser itself keeps the page from asking anything of any other server. */
export const CONTENT_POLICY = [
  "default-src 'none'",
  `script-src 'self' 'sha256-${createHash("sha256").update(importMap).digest("base64")}'`,
  "style-src 'unsafe-inline'",
  "connect-src 'self'",
  "img-src data:",
  "frame-ancestors 'none'",
].join("; ");

const field = (id: string, name: string, more = "") =>
  `<input id="${id}" type="text" autocomplete="off" aria-label="${name}" ${more}>`;
const list = (id: string, name: string, options: readonly string[]) =>
  `<select id="${id}" aria-label="${name}">${options.map((option) => `<option>${option}</option>`).join("")}</select>`;
const tick = (id: string, name: string) => `<label><input id="${id}" type="checkbox">${name}</label>`;
const row = (title: string, ...controls: string[]) =>
  `<div class="row"><span>${title}</span>${controls.join("")}</div>`;
const tool = (id: string, name: string, face: string, more = "") =>
  `<button id="${id}" aria-label="${name}" title="${name}" ${more}>${face}</button>`;
const icon = (path: string) => `<svg width="16" height="16" aria-hidden="true"><path d="${path}"/></svg>`;
const menu = (id: string, title: string, ...content: string[]) =>
  `<details id="${id}"><summary>${title}</summary><div class="menu">${content.join("\n")}</div></details>`;

const DISPLAY = [
  row("Colours", list("colours", "Colour map", COLOUR_MAPS)),
  row("Scale", list("spacing", "Scale of the colours", SPACINGS)),
  row("Range", field("low", "Lowest value"), "to", field("high", "Highest value")),
  row(
    "Contours",
    list("contours", "Contours", ["none", "layer", "bed"]),
    field("levels", "Levels of the contours", 'placeholder="levels"'),
  ),
  row(tick("arrows", "Arrows"), "up to", field("longest", "Speed of the longest arrow in m/s"), "m/s"),
  `<div class="switches">${tick("edges", "Mesh")}${tick("relief", "Hill shading")}${tick("gauges", "Gauges")}
${tick("tilted", "3D")}${tick("breaking", "Breaking")}${tick("survey", "Survey marks")}${tick("overlays", "Overlays")}</div>`,
  row("Opacity", '<input id="opacity" type="range" min="0" max="100" step="5" aria-label="Opacity over the picture">'),
];

const GO_TO = [
  `<form id="find" class="row">${field("place", "Coordinates, or the name of a gauge", 'list="names"')}
<button style="flex: none; width: auto">Go</button></form><datalist id="names"></datalist>`,
  '<div class="row"><button id="maximum">Maximum</button><button id="minimum">Minimum</button></div>',
];

const SAVE = [
  row(
    "Size (pixels)",
    field("width", "Width in pixels", 'inputmode="numeric" value="1920"'),
    "×",
    field("height", "Height in pixels", 'inputmode="numeric" value="1080"'),
  ),
  '<div class="row"><button id="png">Save PNG</button><button id="video">Save video</button></div>',
];

const KEYS = {
  Space: "Play or pause",
  "← →": "Previous or next frame",
  "+ − 0": "Zoom in, zoom out, show all",
  "Shift + arrows": "Move the map",
  "Tab to a map": "The arrows move it, and Enter marks its centre",
  "Tab to a plot": "+ − 0 zoom, and ← → move it",
  "Shift + drag": "Draw a section",
  Escape: "Close a menu, or cancel a section",
};
const HELP = `<dl>${Object.entries(KEYS)
  .map(([keys, action]) => `<dt>${keys}</dt><dd>${action}</dd>`)
  .join("")}</dl>`;

const plot = (id: string, name: string, before = "") => `<section id="${id}-panel" aria-label="${name}" hidden>
<div id="${id}-plot" class="plot" tabindex="0" role="application" aria-label="${name}: plus and minus zoom, arrows move"></div>
<div class="bar">${before}${tool(`${id}-in`, `Zoom in on the ${name.toLowerCase()}`, "+")}
${tool(`${id}-out`, `Zoom out of the ${name.toLowerCase()}`, "−")}
${tool(`${id}-csv`, `Save the ${name.toLowerCase()} as CSV`, "CSV")}
${tool(`${id}-close`, `Close the ${name.toLowerCase()}`, "Close")}</div></section>`;

export const PAGE = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>seiche</title>
<link rel="icon" href="data:,">
<style>${STYLE}</style>
<script type="importmap">${importMap}</script>
<script type="module" src="${FIRST_MODULE}"></script>
</head>
<body aria-busy="true">
<header>
<h1 id="title">seiche</h1>
<select id="layer" aria-label="Layer"></select>
<span id="runs" class="group" hidden>
<select id="run" aria-label="Run"></select>
${list("compare", "Comparison", ["alone", "beside", "minus"])}
<select id="other" aria-label="Second run"></select>
</span>
<nav class="group" aria-label="Menus">
${menu("display", "Display", ...DISPLAY)}
${menu("go", "Go to", ...GO_TO)}
${menu("save", "Save", ...SAVE)}
${menu("keys", "Keys", HELP)}
</nav>
</header>
<p id="message" role="alert" hidden></p>
<p id="progress" hidden></p>
<main>
<div id="maps"></div>
<div id="tools" role="group" aria-label="Map tools" hidden>
${tool("closer", "Zoom in", "+")}
${tool("farther", "Zoom out", "−")}
${tool("whole", "Show the whole domain", icon("M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4"))}
${tool("section", "Draw a section", icon("M3 13L13 3M1 11l4 4M11 1l4 4"), 'aria-pressed="false"')}
</div>
<div id="plots">
${plot("history", "Time series", '<span id="places"></span>')}
${plot("profile", "Section")}
</div>
<p id="notes" hidden></p>
</main>
<footer>
<button id="play">Play</button>
<input id="frame" type="range" min="0" max="0" value="0" aria-label="Time">
<span id="clock"></span>
<select id="rate" aria-label="Frames a second">
${[2, 5, 10, 25].map((rate) => `<option value="${rate}">${rate} fps</option>`).join("")}
</select>
<span id="hint" role="status"></span>
</footer>
</body>
</html>
`;
