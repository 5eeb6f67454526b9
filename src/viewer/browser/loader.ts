// Gathers what a picture needs: the runs' frames at one time, the range of colours, and the history of a place.
import type { Interval } from "../../io/grid.ts";
import { drawable } from "../../plot/numbers.ts";
import { LAYERS, type LayerName } from "../layers.ts";
import { scaleOf } from "../palette.ts";
import type { Fit, History, RunInfo } from "../protocol.ts";
import { unionOf } from "./camera.ts";
import { loadFit, loadHistory, loadMesh, loadSheet, type Probe } from "./client.ts";
import type { Picture, Still } from "./picture.ts";
import { frameAt } from "./timeline.ts";

export interface Choice {
  runs: RunInfo[];
  layer: LayerName;
  time: number;
  /** By layer: the range of colours that the user has typed. */
  ranges: Partial<Record<LayerName, Interval>>;
}

/** While a run goes on, its colours are fitted again each time that its frames have grown by this factor. */
const GROWTH = 1.3;

/** The last part of each folder's path, or the whole if that does not tell them apart. */
export function namesOf(runs: RunInfo[]): string[] {
  const short = runs.map(({ folder }) => folder.split(/[\\/]/).findLast(Boolean) ?? folder);
  return new Set(short).size === runs.length ? short : runs.map(({ folder }) => folder);
}

/** Keeps the last thing that was loaded under each name, for as long as its version holds. */
function remembering<T>(): (name: string, version: string, load: () => Promise<T>) => Promise<T> {
  const known = new Map<string, { version: string; loaded: Promise<T> }>();
  return (name, version, load) => {
    const last = known.get(name);
    if (last?.version === version) return last.loaded;
    const loaded = load();
    known.set(name, { version, loaded });
    loaded.catch(() => known.get(name)?.loaded === loaded && known.delete(name));
    return loaded;
  };
}

const fits = remembering<Fit>();
const scales = new WeakMap<Fit, { range: Interval; scale: Picture["scale"] }>();

function fitOf(runs: RunInfo[], layer: LayerName): Promise<Fit> {
  const stages = runs.map(({ stamp, status, times }) => [
    stamp,
    status,
    Math.floor(Math.log(times.length) / Math.log(GROWTH)),
  ]);
  return fits(layer, `${stages}`, () => loadFit(layer));
}

export function loadStills({ runs, layer, time }: Choice): Promise<Still[]> {
  const names = namesOf(runs);
  return Promise.all(
    runs.map(async (run, index) => {
      const frame = frameAt(run.times, time);
      const [mesh, sheet] = await Promise.all([loadMesh(run, index), loadSheet(run, index, layer, frame)]);
      return { run, name: names[index], time: run.times[frame], mesh, sheet };
    }),
  );
}

export async function loadPicture(choice: Choice): Promise<Picture> {
  const { runs, layer, time, ranges } = choice;
  const [stills, fit, levels] = await Promise.all([loadStills(choice), fitOf(runs, layer), fitOf(runs, "level")]);
  const typed = ranges[layer];
  const range = typed ?? fit.range;
  const known = scales.get(fit);
  const scale =
    known?.range === range ? known.scale : scaleOf(LAYERS[layer], typed ? { range, extremes: fit.extremes } : fit);
  scales.set(fit, { range, scale });
  const domain = unionOf(runs.map((run) => run.domain));
  return { domain, layer: LAYERS[layer], scale, levels: drawable(levels.range), time, stills };
}

/** A map has no history of its own, and shows that of the level. */
export const historyLayer = (layer: LayerName): LayerName => (LAYERS[layer].isMap ? "level" : layer);

/** Gives the histories of a place if they are here, and else starts to load them, giving up those of any other place. */
export function createHistories(onLoaded: () => void, onError: (error: unknown) => void) {
  let last:
    | { place: string; version: string; cancel: AbortController; done?: Promise<void>; histories?: History[] }
    | undefined;
  function of({ runs, layer }: Choice, probe: Probe): History[] | undefined {
    const place = JSON.stringify([historyLayer(layer), probe, runs.map(({ stamp }) => stamp)]);
    const version = `${runs.map(({ times, status }) => [times.length, status])}`;
    if (last?.place !== place) {
      last?.cancel.abort();
      last = { place, version: "", cancel: new AbortController() };
    }
    const own = last;
    // A run may write frames faster than its history loads, so one load is left to finish before the next.
    if (own.version !== version && !own.done) {
      own.version = version;
      own.done = Promise.all(
        runs.map((run, index) => loadHistory(run, index, historyLayer(layer), probe, own.cancel.signal)),
      ).then(
        (histories) => {
          Object.assign(own, { histories, done: undefined });
          onLoaded();
        },
        (error) => {
          own.done = undefined;
          if (!own.cancel.signal.aborted) onError(error);
        },
      );
    }
    return own.histories;
  }
  return { of, loading: () => last?.done };
}
