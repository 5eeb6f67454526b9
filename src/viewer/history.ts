// A layer at one place through the whole run: from the frames, or from a gauge, which is read far more often.
import { createReadStream } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setImmediate } from "node:timers/promises";
import { InputError } from "../errors.ts";
import { splitCells } from "../io/table-text.ts";
import type { Point } from "../mesh/mesh.ts";
import { type Raster, rasteriseLine, sampleRaster, sampleWater } from "../plot/raster.ts";
import { existingFile } from "../setup/inputs/files.ts";
import { meshAt, type Run } from "./folder.ts";
import { LAYERS, type Layer, layerValues } from "./layers.ts";
import type { History } from "./protocol.ts";
import { lastsWhenDry } from "./sheets.ts";

const ONE_TRIANGLE = { x: new Float64Array(3), y: new Float64Array(3), triangles: Int32Array.of(0, 1, 2) };

/** Reads only the three corners round the place, and treats a shore between them as the picture does. */
function valueAt({ variables, seaLevel, floodDepth }: Run, layer: Layer, frame: number, place: Raster): number {
  const [triangle] = place.owner;
  if (triangle < 0) return Number.NaN;
  const corners = place.mesh.triangles.subarray(3 * triangle, 3 * triangle + 3);
  const read = (name: string) => Float64Array.from(corners, (vertex) => variables.readAt(name, frame, vertex));
  const depth = read("depth");
  const atCorners = (shown: Layer) =>
    layerValues(shown, read, seaLevel).map((value, k) =>
      lastsWhenDry(shown) || depth[k] > floodDepth ? value : Number.NaN,
    );
  const within = { ...place, mesh: ONE_TRIANGLE, owner: Int32Array.of(0) };
  const [level] = sampleWater(within, atCorners(LAYERS.level), sampleRaster(within, atCorners(LAYERS.bed)));
  return lastsWhenDry(layer) || !Number.isNaN(level) ? sampleRaster(within, atCorners(layer))[0] : Number.NaN;
}

/** The place stays put as the mesh moves. */
export async function historyAt(run: Run, layer: Layer, at: Point, signal?: AbortSignal): Promise<History> {
  const { times, moves } = run.info;
  const values: number[] = [];
  let place: Raster | undefined;
  for (let frame = 0; frame < times.length && !signal?.aborted; frame++) {
    if (moves || !place) place = rasteriseLine(meshAt(run, frame), at, at, 1);
    values.push(valueAt(run, layer, frame, place));
    await setImmediate(); // so that frames are served meanwhile
  }
  return { times, values };
}

export async function historyOfGauge({ info, seaLevel }: Run, layer: Layer, gauge: string): Promise<History> {
  const path = existingFile(join(info.folder, "gauges.csv"));
  const names = ["time", ...layer.from.map((name) => `${gauge}.${name}`)];
  const columns = names.map((): number[] => []);
  let header: string[] | undefined;
  let places: number[] = [];
  for await (const line of createInterface({ input: createReadStream(path) })) {
    const cells = header ? line.split(",") : splitCells(line, ",");
    if (!header) {
      header = cells;
      places = names.map((name) => cells.indexOf(name));
      if (places.includes(-1)) throw new InputError(`${path} has no column ${names[places.indexOf(-1)]}.`);
    } else for (const [k, place] of places.entries()) columns[k].push(Number.parseFloat(cells[place]));
  }
  // The last line of a run that is still going may be half written.
  if (info.status === "unfinished") for (const column of columns) column.pop();
  const read = (name: string) => Float64Array.from(columns[1 + layer.from.indexOf(name)]);
  return { times: columns[0], values: [...layerValues(layer, read, seaLevel)] };
}
