// The viewer's page before its script has filled it.
import { createHash } from "node:crypto";
import { FIRST_MODULE, IMPORT_MAP } from "./modules.ts";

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

const STYLE = `
* { box-sizing: border-box }
[hidden] { display: none !important }
body { display: flex; flex-direction: column; height: 100vh; min-height: 560px; margin: 0; background: #fff;
  color: #22303c; font: 13px/1.4 system-ui, sans-serif }
header, footer { display: flex; flex-wrap: wrap; align-items: center; gap: 6px 16px; padding: 8px 16px; background: #f3f6f8 }
h1 { margin: 0 auto 0 0; font-size: 15px }
label, .group { display: inline-flex; align-items: center; gap: 5px; white-space: nowrap }
label:has(:disabled) { color: #9aa6b0 }
button, select, input { margin: 0; color: inherit; font: inherit; accent-color: #1667a8 }
button, select, input[type=text] { height: 28px; padding: 0 8px; border: 1px solid #c3ccd3; border-radius: 4px; background: #fff }
button[aria-pressed=true] { border-color: #1667a8; background: #dcebf7 }
button:disabled { color: #9aa6b0 }
input[type=text] { width: 84px }
input[aria-invalid=true] { border-color: #b3202c; background: #fbeeee }
#play { width: 64px }
#frame { flex: 1; min-width: 160px }
#clock { min-width: 120px; font-variant-numeric: tabular-nums }
#message { margin: 0; padding: 8px 16px; background: #fbeeee; color: #6e1119; white-space: pre-wrap }
#hint { flex-basis: 100%; overflow: hidden; color: #5d6b77; white-space: pre; font-variant-numeric: tabular-nums }
main { display: flex; flex: 1; flex-direction: column; min-height: 0; margin: 10px 16px 4px }
#maps { display: flex; flex: 1; min-height: 0 }
.map { position: relative; flex: 1; overflow: hidden; cursor: crosshair; touch-action: none; user-select: none }
.map > *, .map canvas { position: absolute; overflow: hidden }
.map svg, #plots svg { display: block }
#plots { display: flex; flex: none; align-items: flex-end; overflow: hidden }
`;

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
<span class="group">Colours <input id="low" type="text" inputmode="decimal" aria-label="Lowest value">
to <input id="high" type="text" inputmode="decimal" aria-label="Highest value"></span>
<label><input id="relief" type="checkbox" checked>Relief</label>
<label><input id="edges" type="checkbox">Mesh</label>
<label><input id="breaking" type="checkbox" checked>Breaking</label>
<label><input id="gauges" type="checkbox" checked>Gauges</label>
<label><input id="tilted" type="checkbox">3D</label>
<span class="group">
<button id="section" aria-pressed="false">Section</button>
<button id="clear">Clear</button>
<button id="whole">Fit</button>
</span>
</header>
<p id="message" role="alert" hidden></p>
<main><div id="maps"></div><div id="plots"></div></main>
<footer>
<button id="play">Play</button>
<input id="frame" type="range" min="0" max="0" value="0" aria-label="Time">
<output id="clock"></output>
<select id="rate" aria-label="Frames a second">
${[2, 5, 10, 25].map((rate) => `<option value="${rate}">${rate} frames/s</option>`).join("")}
</select>
<span class="group">
<button id="png">Save PNG</button>
<button id="video">Save video</button>
</span>
<span id="hint"></span>
</footer>
</body>
</html>
`;
