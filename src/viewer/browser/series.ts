// Loads what the plots need from all the frames. That may take seconds, so the maps do not wait for it.
import type { Interval } from "../../io/grid.ts";
import { LAYERS, type LayerName } from "../layers.ts";
import type { History, ShownRun } from "../protocol.ts";
import { askFor, pathOf } from "./client.ts";
import { subjectsOf } from "./loader.ts";
import type { Look, Probe } from "./look.ts";

/** Whatever is undefined is on its way. */
export interface Curves {
  runs: ShownRun[];
  /** By place, and then by run. */
  histories: (History | undefined)[][];
  /** Of the section, by map. Where it is always dry, JSON gives null for both ends. */
  spans: (Interval | undefined)[];
}

interface Load {
  version: string;
  cancel: AbortController;
  pending?: Promise<void>;
  value?: unknown;
  fault?: unknown;
}

/** A map has no time series of its own, and shows that of the level. */
export const historyLayer = (layer: LayerName): LayerName => (LAYERS[layer].isMap ? "level" : layer);

function historyQuery(run: ShownRun, layer: LayerName, { at, gauge }: Probe) {
  // Gauges record only the water, and the other run may have this name for another place.
  const isRecorded = layer !== "bed" && !LAYERS[layer].isDerived;
  const isGauged = isRecorded && run.gauges.some((own) => own.name === gauge && `${own.at}` === `${at}`);
  return { layer, x: at[0], y: at[1], gauge: isGauged ? gauge : undefined };
}

export function createSeries(onSettled: () => void) {
  let loads = new Map<string, Load>();

  /** Gives what is here, starts to load the rest, and gives up what is no longer wanted. */
  function of(shown: ShownRun[], look: Look): Curves {
    const [before, wanted] = [loads, new Map<string, Load>()];
    const stamps = shown.map(({ stamp }) => stamp);
    const version = `${shown.map(({ times, status }) => [times.length, status])}`;
    function want<T>(path: string, query: Parameters<typeof askFor>[1]): T | undefined {
      const key = JSON.stringify([path, query, stamps]);
      const load = wanted.get(key) ?? before.get(key) ?? { version: "", cancel: new AbortController() };
      wanted.set(key, load);
      // A run may write frames faster than they load, so one load is left to finish before the next.
      if (load.version !== version && !load.pending) {
        const settle = (outcome: Partial<Load>) => {
          Object.assign(load, { pending: undefined, fault: undefined }, outcome);
          if (!load.cancel.signal.aborted) onSettled();
        };
        load.version = version;
        load.pending = askFor(path, query, load.cancel.signal).then(
          (value) => settle({ value }),
          (fault) => settle({ fault }),
        );
      }
      return load.value as T | undefined;
    }

    const { layer, line, probes } = look;
    const runs = shown.filter(({ times }) => times.length > 0);
    const histories = probes.map((probe) =>
      runs.map((run) => want<History>(pathOf(run, "history"), historyQuery(run, historyLayer(layer), probe))),
    );
    const [x, y, toX, toY] = line?.flat() ?? [];
    const spans = (line && !look.isLineHeld && !LAYERS[layer].isMap ? subjectsOf(shown, look) : []).map(
      ({ run, minus }) => want<Interval>(pathOf(run, "span"), { layer, minus: minus?.id, x, y, toX, toY }),
    );
    for (const [key, { cancel }] of before) if (!wanted.has(key)) cancel.abort();
    loads = wanted;
    return { runs, histories, spans };
  }

  const pending = () => [...loads.values()].flatMap((load) => load.pending ?? []);
  return {
    of,
    isLoading: () => pending().length > 0,
    loaded: () => Promise.all(pending()),
    fault: () => [...loads.values()].find(({ fault }) => fault)?.fault,
    retry(): void {
      for (const load of loads.values()) if (load.fault) Object.assign(load, { version: "", fault: undefined });
    },
  };
}
