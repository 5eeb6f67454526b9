// A layer at a place or along a line, through all the frames. Only the vertices round it are kept.
import { setImmediate } from "node:timers/promises";
import type { Interval } from "../io/grid.ts";
import type { Point } from "../mesh/mesh.ts";
import { rangeOf } from "../plot/numbers.ts";
import { type Raster, sampleRaster } from "../plot/raster.ts";
import { framesOf, offsetOf, type Subject } from "./difference.ts";
import { meshAt, type Run } from "./folder.ts";
import { type Layer, lastsWhenDry } from "./layers.ts";
import type { History } from "./protocol.ts";
import { type Line, rasterAlong, SECTION_POINTS, sampleSheet } from "./sampling.ts";
import { sheetOf } from "./sheets.ts";
import { frameAt } from "./timeline.ts";

/** Reading one value alone takes about as long as reading this many in a row. */
const COST_OF_ONE = 500;

/** The run cut down to the triangles under a raster and their neighbours, on which a cell's size depends. */
function partUnder(run: Run, raster: Raster): { part: Run; raster: Raster } {
  const { triangles } = run.mesh;
  const isTouched = new Uint8Array(run.mesh.x.length);
  for (const owner of raster.owner) for (let k = 0; owner >= 0 && k < 3; k++) isTouched[triangles[3 * owner + k]] = 1;
  const [vertexNumbers, triangleNumbers] = [new Map<number, number>(), new Map<number, number>()];
  const corners: number[] = [];
  for (let first = 0; first < triangles.length; first += 3) {
    if (!(isTouched[triangles[first]] || isTouched[triangles[first + 1]] || isTouched[triangles[first + 2]])) continue;
    triangleNumbers.set(first / 3, corners.length / 3);
    for (const vertex of triangles.subarray(first, first + 3)) {
      if (!vertexNumbers.has(vertex)) vertexNumbers.set(vertex, vertexNumbers.size);
      corners.push(vertexNumbers.get(vertex) as number);
    }
  }
  const vertices = Float64Array.from(vertexNumbers.keys());
  const picked = (values: Float64Array) => vertices.map((vertex) => values[vertex]);
  const read = (name: string, frame = 0) =>
    vertices.length * COST_OF_ONE < isTouched.length
      ? vertices.map((vertex) => run.variables.readAt(name, frame, vertex))
      : picked(run.variables.read(name, frame));
  const mesh = { x: picked(run.mesh.x), y: picked(run.mesh.y), triangles: Int32Array.from(corners) };
  return {
    part: { ...run, mesh, variables: { ...run.variables, read } },
    raster: { ...raster, mesh, owner: raster.owner.map((owner) => triangleNumbers.get(owner) ?? -1) },
  };
}

/** Gives the values along a line in any frame. The line stays put as the mesh moves. */
function samplerAlong(run: Run, layer: Layer, line: Line, count: number): (frame: number) => Float64Array {
  let known: ReturnType<typeof partUnder> | undefined;
  return (frame) => {
    if (run.info.moves || !known) known = partUnder(run, rasterAlong(meshAt(run, frame), line, count));
    const sheet = sheetOf(known.part, layer, frame);
    return lastsWhenDry(layer)
      ? sampleRaster(known.raster, sheet.value)
      : sampleSheet(known.raster, sheet, layer).value;
  };
}

export async function historyAt(run: Run, layer: Layer, at: Point, signal?: AbortSignal): Promise<History> {
  const { times } = run.info;
  const sample = samplerAlong(run, layer, [at, at], 1);
  const values: number[] = [];
  for (let frame = 0; frame < times.length && !signal?.aborted; frame++) {
    values.push(sample(frame)[0]);
    await setImmediate(); // so that frames are served meanwhile
  }
  return { times, values };
}

/** The least and the greatest value along a section in all the frames, so that its axis can stand still. */
export async function spanAlong(subject: Subject, layer: Layer, line: Line, signal?: AbortSignal): Promise<Interval> {
  const { run, minus } = subject;
  const sample = samplerAlong(run, layer, line, SECTION_POINTS);
  const sampleOther = minus && samplerAlong(minus, layer, line, SECTION_POINTS);
  let span: Interval = rangeOf();
  for (const frame of framesOf(subject)) {
    if (signal?.aborted) break;
    let values = sample(frame);
    if (minus && sampleOther) {
      const others = sampleOther(frameAt(minus.info.times, run.info.times[frame]));
      values = values.map((own, k) => own - others[k] + offsetOf(run, minus, layer));
    }
    span = rangeOf(span, values);
    await setImmediate();
  }
  return span;
}
