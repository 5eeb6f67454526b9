// Asks the server for what is to be shown, and keeps as much of it as fits in a fixed amount of memory.
import type { Point } from "../../mesh/mesh.ts";
import { LAYERS, type LayerName } from "../layers.ts";
import { ARRAYS_HEADER, type Fit, type History, type RunInfo, type Sheet } from "../protocol.ts";

/** With the vertices at their first places, counted from the run's origin. */
export interface FirstMesh {
  x: Float32Array;
  y: Float32Array;
  triangles: Int32Array;
}

/** A place whose history is shown. A gauge's comes from its own, finer record. */
export interface Probe {
  at: Point;
  gauge?: string;
}

const MOST_BYTES = 256e6;

async function ask(path: string, query: Record<string, string | number> = {}, signal?: AbortSignal): Promise<Response> {
  const search = new URLSearchParams(Object.entries(query).map(([key, value]) => [key, `${value}`]));
  const response = await fetch(`${path}?${search}`, { signal }).catch((error) => {
    throw signal?.aborted ? error : new Error("The viewer's server does not answer. Start seiche view again.");
  });
  if (!response.ok) throw new Error(await response.text());
  return response;
}

const kept = new Map<string, { arrays: Promise<unknown>; bytes: number }>();

function forgetOldest(): void {
  let total = [...kept.values()].reduce((sum, { bytes }) => sum + bytes, 0);
  for (const [key, { bytes }] of kept) {
    if (total <= MOST_BYTES) return;
    kept.delete(key);
    total -= bytes;
  }
}

async function readArrays(response: Response): Promise<Record<string, Float32Array | Int32Array>> {
  const buffer = await response.arrayBuffer();
  const lengths: [string, number][] = JSON.parse(response.headers.get(ARRAYS_HEADER) ?? "[]");
  let end = 0;
  return Object.fromEntries(
    lengths.map(([name, length]) => {
      end += length;
      return [name, new (name === "triangles" ? Int32Array : Float32Array)(buffer, 4 * (end - length), length)];
    }),
  );
}

function arraysOf<T>({ stamp }: RunInfo, path: string, query?: Record<string, string | number>): Promise<T> {
  const key = JSON.stringify([stamp, path, query]);
  const entry = kept.get(key) ?? { arrays: ask(path, query).then(readArrays), bytes: 0 };
  // A map keeps the order of insertion, so the one used last goes to the end.
  kept.delete(key);
  kept.set(key, entry);
  entry.arrays.then(
    (arrays) => {
      entry.bytes = Object.values(arrays as object)[0].buffer.byteLength;
      forgetOldest();
    },
    () => kept.delete(key),
  );
  return entry.arrays as Promise<T>;
}

export const loadRuns = async (): Promise<RunInfo[]> => (await ask("/runs")).json();

export const loadFit = async (layer: LayerName): Promise<Fit> => (await ask("/fit", { layer })).json();

export const loadMesh = (run: RunInfo, index: number): Promise<FirstMesh> => arraysOf(run, `/runs/${index}/mesh`);

export const loadSheet = (run: RunInfo, index: number, layer: LayerName, frame: number): Promise<Sheet> =>
  arraysOf(run, `/runs/${index}/sheet`, { layer, frame: LAYERS[layer].isMap ? 0 : frame });

export async function loadHistory(
  run: RunInfo,
  index: number,
  layer: LayerName,
  { at, gauge }: Probe,
  signal: AbortSignal,
): Promise<History> {
  // Gauges do not record the bed, and the other run may have this name for another place.
  const isGauged = layer !== "bed" && run.gauges.some((own) => own.name === gauge && `${own.at}` === `${at}`);
  const query = { layer, x: at[0], y: at[1], ...(isGauged && { gauge }) };
  return (await ask(`/runs/${index}/history`, query, signal)).json();
}
