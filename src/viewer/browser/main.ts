// The viewer's script: joins the controls and the address to the stage, and follows the runs as they are written.
import { LAYERS } from "../layers.ts";
import type { Entry, ShownRun } from "../protocol.ts";
import { frameAt } from "../timeline.ts";
import { addressOf, readAddress } from "./address.ts";
import { unionOf } from "./camera.ts";
import { askFor, NotYet } from "./client.ts";
import { listenToSettings, showCatalogue, showFitted, showProgress, showRuns, showSettings } from "./controls.ts";
import { button, element, pause, report, say, showText } from "./elements.ts";
import { listenToGoTo } from "./go-to.ts";
import { listenToKeys } from "./keys.ts";
import { forgetLoads, timesOf } from "./loader.ts";
import { DEFAULTS, firstViewOf, idsOf, type Look, OF_A_LAYER } from "./look.ts";
import { hintFor, listenToPane, listenToTools } from "./navigation.ts";
import { createPlayer } from "./player.ts";
import { listenToSave } from "./save.ts";
import { createStage } from "./stage.ts";

const POLL_MILLISECONDS = 1000;
/** Browsers refuse a page that rewrites its address much more often. */
const ADDRESS_MILLISECONDS = 350;

const loadRuns = (ids: string[] = []) => askFor<ShownRun[]>("/runs", { run: ids });
const domainOf = (runs: ShownRun[]) => unionOf(runs.map(({ domain }) => domain));
const isGoing = (runs: ShownRun[]) => runs.some(({ status }) => status === "unfinished");

/** Waits for a run that is being set up. */
async function whenReady(): Promise<[Entry[], ShownRun[]]> {
  for (; ; await pause(POLL_MILLISECONDS)) {
    const found = await Promise.all([askFor<Entry[]>("/catalogue"), loadRuns()]).catch((error: Error) => error);
    showText("progress", found instanceof NotYet ? found.message : "");
    report("server", found instanceof Error && !(found instanceof NotYet) && found);
    if (!(found instanceof Error)) return found;
  }
}

let [catalogue, runs] = await whenReady();
/** With an empty address. A run that is going opens at its last frame. */
const first: Look = {
  ...{ ...DEFAULTS, ...firstViewOf(domainOf(runs)) },
  run: runs[0].id,
  compare: runs.length > 1 ? "beside" : "alone",
  other: (runs[1] ?? catalogue[1] ?? runs[0]).id,
  layer: runs.every(({ times }) => times.length > 0) ? "level" : "maxLevel",
  time: isGoing(runs) ? Infinity : 0,
};
const look = { ...first };
let isAddressDue = false;
let isServerLost = false;

function onChange(): void {
  showSettings(look);
  player.update();
  if (isAddressDue) return;
  isAddressDue = true;
  setTimeout(() => {
    isAddressDue = false;
    const address = addressOf(isGoing(runs) && player.isAtEnd() ? { ...look, time: first.time } : look, first);
    history.replaceState(null, "", address ? `#${address}` : location.pathname);
  }, ADDRESS_MILLISECONDS);
}

/** Brings the choice within what the runs have. */
async function runsFor(): Promise<ShownRun[]> {
  while (`${idsOf(look)}` !== `${runs.map(({ id }) => id)}`) runs = await loadRuns(idsOf(look));
  const layers = runs[0].layers.filter((name) => runs.every((run) => run.layers.includes(name)));
  if (layers.length === 0)
    throw new Error("These two have no layer in common. Choose another, or wait for the run to end.");
  if (!layers.includes(look.layer)) {
    const layer =
      layers.includes("maxLevel") && (LAYERS[look.layer].isMap || !layers.includes("level")) ? "maxLevel" : layers[0];
    say(`"${LAYERS[look.layer].title}" is not available here, so "${LAYERS[layer].title}" is shown.`);
    Object.assign(look, OF_A_LAYER, { layer });
  }
  const times = timesOf(runs, look);
  if (times.length > 0) look.time = times[frameAt(times, Math.min(look.time, times[times.length - 1]))];
  showRuns(runs);
  showProgress(runs);
  player.setRuns(runs);
  onChange();
  return runs;
}

const stage = createStage(look, {
  runsFor,
  onChange,
  onNewPane: (pane) => listenToPane(stage, pane),
  onDrawn(picture) {
    showFitted(picture, look);
    player.showClock(picture);
  },
});
const player = createPlayer(stage);

function followAddress(): void {
  const { chosen, unread } = readAddress(location.hash);
  for (const key of ["run", "other"] as const) {
    if (!(key in chosen) || catalogue.some(({ id }) => id === chosen[key])) continue;
    unread.push(`${key}=${chosen[key]}`);
    delete chosen[key];
  }
  say(
    unread.length > 0
      ? `This part of the address was passed over: ${unread.join(", ")}`
      : hintFor({ ...first, ...chosen }),
  );
  stage.change({ ...first, ...chosen });
}

/** A viewer that stands at the last frame of a run that is going stays at the last frame. */
async function follow(): Promise<void> {
  catalogue = await askFor<Entry[]>("/catalogue");
  showCatalogue(catalogue);
  // The server has been started again with other folders.
  if (isServerLost && !runs.every((run) => catalogue.some(({ id }) => id === run.id))) return location.reload();
  const [before, latest] = [runs, await loadRuns(runs.map(({ id }) => id))];
  if (runs !== before) return;
  if (isServerLost) forgetLoads();
  const hasChanged = (part: (each: ShownRun[]) => unknown) =>
    JSON.stringify(part(latest)) !== JSON.stringify(part(before));
  const isNew = hasChanged((each) => each.map(({ progress: _, ...rest }) => rest));
  runs = latest;
  showProgress(runs);
  if (hasChanged(domainOf)) Object.assign(look, firstViewOf(domainOf(runs)));
  if (isNew && isGoing(before) && player.isAtEnd()) look.time = Infinity;
  if (isNew || isServerLost) stage.change({});
}

showCatalogue(catalogue);
listenToSettings(look, (changes) => {
  stage.change({ ...changes, wantsLine: false, lineStart: undefined });
  say(hintFor(look));
});
listenToKeys({ ...listenToTools(stage), step: player.step, play: () => button("play").click() });
listenToGoTo(stage);
listenToSave(stage, player);
addEventListener("hashchange", followAddress);
followAddress();
new ResizeObserver(() => stage.change({ camera: look.camera })).observe(element("maps"));

for (;;) {
  await pause(POLL_MILLISECONDS);
  const fault = await follow().catch((error: Error) => error);
  report("server", fault);
  if (!fault) stage.retry();
  isServerLost = Boolean(fault);
  showSettings(look);
}
