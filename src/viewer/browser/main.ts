// The viewer's script: joins the controls to the stage, and follows the runs as they are written.
import type { Point } from "../../mesh/mesh.ts";
import { isFlume, type Region, spansOf } from "../../plot/region.ts";
import { LAYERS, type LayerName } from "../layers.ts";
import type { RunInfo } from "../protocol.ts";
import { unionOf, wholeCamera } from "./camera.ts";
import { loadRuns } from "./client.ts";
import { button, element, input, report, select } from "./elements.ts";
import { listenTo } from "./gestures.ts";
import { type Choice, namesOf } from "./loader.ts";
import { type Line, type Look, type Picture, SWITCHES } from "./picture.ts";
import { createPlayer } from "./player.ts";
import { savePicture, saveVideo } from "./save.ts";
import { createStage, pause } from "./stage.ts";
import { sharedTimes } from "./timeline.ts";

const POLL_MILLISECONDS = 1000;
const HINTS = {
  flat: "Click for the history of a place. Drag to move, Shift-drag for a section, and turn the wheel to zoom.",
  tilted: "Drag to turn, and turn the wheel to zoom. Places and sections are chosen on the flat map.",
  line: "Drag along the line of the section.",
};

const domainOf = (runs: RunInfo[]) => unionOf(runs.map(({ domain }) => domain));
const isGoing = (runs: RunInfo[]) => runs.some(({ status }) => status === "unfinished");

/** A flume opens with the section down its middle. */
function firstLine(domain: Region): Line | undefined {
  if (!isFlume(domain)) return undefined;
  const [[x, y], [width, height]] = [wholeCamera(domain).centre, spansOf(domain)];
  return [0, 1].map((end): Point => (width > height ? [domain.extent.x[end], y] : [x, domain.extent.y[end]])) as Line;
}

const runs = await loadRuns().catch(fail);
const choice: Choice = { runs, layer: "level", time: sharedTimes(runs).at(isGoing(runs) ? -1 : 0) ?? 0, ranges: {} };
const look = {
  ...Object.fromEntries(SWITCHES.map((name) => [name, input(name).checked])),
  camera: wholeCamera(domainOf(runs)),
  line: firstLine(domainOf(runs)),
} as Look;
const stage = await Promise.resolve()
  .then(() => createStage(choice, look, showRange))
  .catch(fail);
const player = createPlayer(choice, stage);
const main = document.querySelector("main") as HTMLElement;
let filming: AbortController | undefined;

function fail(error: unknown): never {
  report("start", error);
  document.body.ariaBusy = "false";
  throw error;
}

const wantsLine = () => button("section").ariaPressed === "true";

function showHint(position?: string): void {
  const hint = HINTS[look.tilted ? "tilted" : wantsLine() ? "line" : "flat"];
  if (!filming) element("hint").textContent = position ? `${hint}    ${position}` : hint;
}

function askForLine(isWanted: boolean): void {
  button("section").ariaPressed = `${isWanted}`;
  showHint();
}

function showRange({ scale }: Picture): void {
  for (const [k, end] of [input("low"), input("high")].entries())
    end.placeholder = `${Number(scale.range[k].toPrecision(4))}`;
}

/** An end that is left empty keeps the value that it shows. With both empty, the range is fitted. */
function readRange(): void {
  const ends = [input("low"), input("high")];
  const [low, high] = ends.map(({ value, placeholder }) => Number((value.trim() || placeholder).replace("−", "-")));
  const isTyped = ends.some(({ value }) => value.trim());
  const isValid = !isTyped || (low < high && Number.isFinite(high - low));
  for (const end of ends) end.ariaInvalid = `${!isValid}`;
  report("range", !isValid && "The colours need two numbers, the lower first. Empty both to have them fitted.");
  if (isValid) choice.ranges[choice.layer] = isTyped ? [low, high] : undefined;
  stage.refresh();
}

function chooseLayer(layer: LayerName): void {
  choice.layer = layer;
  select("layer").value = layer;
  for (const [k, end] of [input("low"), input("high")].entries()) end.value = `${choice.ranges[layer]?.[k] ?? ""}`;
  readRange();
  player.update();
}

function showRuns(): void {
  const { runs } = choice;
  document.title = [...new Set(runs.map(({ title, folder }) => title || folder))].join(" and ");
  element("title").textContent = document.title;
  const failures = runs.filter(({ status }) => status === "failed");
  report("runs", failures.map(({ folder, message }) => `${folder} failed: ${message}`).join("\n"));
  input("breaking").disabled = !runs.some(({ breaks }) => breaks);
  input("gauges").disabled = !runs.some(({ gauges }) => gauges.length > 0);
  const layers = runs[0].layers.filter((name) => runs.every((run) => run.layers.includes(name)));
  // Filling the list anew would close it under the user's hand.
  if (`${layers}` === `${[...select("layer").options].map(({ value }) => value)}`) return;
  const groups = [false, true].map((areMaps) => {
    const label = areMaps ? `Over the whole run${isGoing(runs) ? ", when it ends" : ""}` : "In each frame";
    const group = Object.assign(document.createElement("optgroup"), { label });
    const own = layers.filter((name) => Boolean(LAYERS[name].isMap) === areMaps);
    group.append(...own.map((name) => new Option(LAYERS[name].title, name)));
    return group;
  });
  select("layer").replaceChildren(...groups);
  chooseLayer(layers.includes(choice.layer) ? choice.layer : "level");
}

/** A viewer that stands at the last frame stays at the last frame. */
async function follow(): Promise<void> {
  const latest = await loadRuns();
  if (filming || JSON.stringify(latest) === JSON.stringify(choice.runs)) return;
  const wasAtEnd = player.isAtEnd();
  const domain = domainOf(latest);
  if (JSON.stringify(domain) !== JSON.stringify(domainOf(choice.runs))) {
    Object.assign(look, { camera: wholeCamera(domain), line: firstLine(domain), probe: undefined });
  }
  choice.runs = latest;
  showRuns();
  player.update();
  player.show(wasAtEnd ? player.frames() - 1 : player.frame());
}

const fileName = () => [...namesOf(choice.runs), choice.layer].join("-").replace(/[^\p{L}\p{N}._-]+/gu, "_");

function saving(save: () => Promise<void>): () => void {
  return () => {
    report("save");
    save().catch((error) => report("save", error));
  };
}

/** Nothing else can be changed meanwhile, since it would get into the video. */
function setFilming(controller?: AbortController): void {
  filming = controller;
  for (const control of document.querySelectorAll<HTMLElement>("input, select, button:not(#video)"))
    control.inert = Boolean(filming);
  button("video").textContent = filming ? "Cancel" : "Save video";
  showHint();
}

async function film(): Promise<void> {
  if (filming) return filming.abort();
  const [controller, before, frames] = [new AbortController(), player.frame(), player.frames()];
  player.stop();
  setFilming(controller);
  function show(frame: number): Promise<void> {
    element("hint").textContent = `Making the video: frame ${frame + 1} of ${frames}.`;
    return player.show(frame);
  }
  try {
    await stage.settle();
    await saveVideo(main, fileName(), { frames, rate: player.rate(), show, signal: controller.signal });
  } finally {
    setFilming();
    player.show(before);
  }
}

for (const name of SWITCHES) {
  input(name).onchange = () => {
    stage.change({ [name]: input(name).checked });
    button("section").disabled = look.tilted;
    askForLine(false);
  };
}
for (const pane of stage.panes) {
  const picture = () => (filming ? undefined : stage.picture());
  listenTo(pane, {
    look,
    picture,
    wantsLine,
    change: stage.change,
    onLineDrawn: () => askForLine(false),
    onHover: showHint,
  });
}
select("layer").onchange = () => chooseLayer(select("layer").value as LayerName);
input("low").onchange = readRange;
input("high").onchange = readRange;
button("section").onclick = () => askForLine(!wantsLine());
button("clear").onclick = () => stage.change({ probe: undefined, line: undefined });
button("whole").onclick = () => stage.change({ camera: wholeCamera(domainOf(choice.runs)) });
button("video").onclick = saving(film);
button("png").onclick = saving(async () => {
  player.stop();
  await stage.settle();
  await savePicture(main, LAYERS[choice.layer].isMap ? fileName() : `${fileName()}-${player.frame()}`);
});
showRuns();
showHint();
new ResizeObserver(() => stage.change({})).observe(main);

for (;;) {
  await pause(POLL_MILLISECONDS);
  await follow().then(
    () => report("server"),
    (error) => report("server", error),
  );
}
