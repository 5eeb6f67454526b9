// The arrays that the page draws.
import { BREAKING_VARIABLE, FOCUS_VARIABLE, GROUND_VARIABLES } from "../io/ugrid-variables.ts";
import { createLocator, interpolate } from "../mesh/locate.ts";
import type { Triangles } from "../plot/raster.ts";
import { asMesh, readInFrame } from "./derived.ts";
import { meshAt, type Run } from "./folder.ts";
import { LAYERS, type Layer, lastsWhenDry, layerValues } from "./layers.ts";
import type { Sheet } from "./protocol.ts";

/** It is rounded to f32 only when it is sent, so that a difference keeps its digits. */
export type ExactSheet = Sheet<Float64Array>;
type Ground = Omit<ExactSheet, "value">;

export function positionsOf({ info: { origin } }: Run, { x, y }: Triangles): Record<"x" | "y", Float64Array> {
  return { x: x.map((each) => each - origin[0]), y: y.map((each) => each - origin[1]) };
}

const hasFocus = ({ variables }: Run): boolean => variables.has(FOCUS_VARIABLE.name);

function frameSheet(run: Run, layer: Layer, frame: number, hasArrows: boolean): ExactSheet {
  const { seaLevel, floodDepth } = run.settings;
  const read = (name: string) => readInFrame(run, name, frame);
  const depth = read("depth");
  function arrayOf(shown: Layer): Float64Array {
    const values = layerValues(shown, read, seaLevel);
    if (!lastsWhenDry(shown))
      for (let k = 0; k < depth.length; k++) if (!(depth[k] > floodDepth)) values[k] = Number.NaN;
    return values;
  }
  const level = arrayOf(LAYERS.level);
  return {
    value: layer === LAYERS.level ? level : arrayOf(layer),
    level,
    bed: arrayOf(LAYERS.bed),
    ...(hasFocus(run) && { masked: depth.map((each) => Number(Number.isNaN(each))) }),
    ...(hasArrows && { u: arrayOf(LAYERS.u), v: arrayOf(LAYERS.v) }),
    ...(run.info.breaks && { mask: read(BREAKING_VARIABLE.name) }),
    ...(run.info.moves && positionsOf(run, meshAt(run, frame))),
  };
}

/** Takes values of a frame to the first places of the vertices, to which the maps refer. */
function toFirstPlaces(run: Run, frame: number, values: Float64Array): Float64Array {
  if (!run.info.moves) return values;
  const moved = asMesh(meshAt(run, frame));
  const { locate } = createLocator(moved);
  return values.map((own, k) => {
    // Where nodes slid along a curved boundary, a first place may lie just outside the later triangles.
    const location = locate(run.mesh.x[k], run.mesh.y[k]);
    return location ? interpolate(moved, values, location) : own;
  });
}

/** The last bed, and the first depth, which is continued up the beach and so passes through zero at the shore. */
function bedAndShoreOf(run: Run): Record<"bed" | "mask", Float64Array> {
  const { background, scenario, variables, settings } = run;
  if (scenario) {
    // Each earthquake leaves its own bed, and an envelope's level and depth may come from two of them.
    const [lowest, level, depth] = ["bed", "max_eta", "max_depth"].map((name) => variables.read(name));
    const bed = lowest.map((own, k) => (depth[k] >= 0 ? level[k] - depth[k] : own));
    // The first vertices of a background are the mesh's own.
    return { bed, mask: bedAndShoreOf(scenario).mask.slice(0, bed.length) };
  }
  const last = variables.times.length - 1;
  const [bed, firstDepth] = GROUND_VARIABLES.map(({ name }) => background?.variables.read(name));
  const firstBed = bed ?? variables.read("bed", 0);
  const signedDepth = (firstDepth ?? variables.read("depth", 0)).map((depth, k) =>
    depth > settings.floodDepth ? depth : Math.min(-settings.floodDepth, settings.seaLevel - firstBed[k]),
  );
  return {
    bed: bed ?? toFirstPlaces(run, last, variables.read("bed", last)),
    mask: background ? signedDepth : toFirstPlaces(run, 0, signedDepth),
  };
}

const grounds = new WeakMap<Run, Ground>();

/** What lies under every map: the highest level, the last bed and the first shore. */
function groundOf(run: Run): Ground {
  const { background, settings } = run;
  const { read } = (background ?? run).variables;
  const { bed, mask } = bedAndShoreOf(run);
  const ground = {
    level: layerValues(LAYERS.maxLevel, (name) => read(name), settings.seaLevel),
    bed: bed.map((height) => height - settings.seaLevel),
    mask,
    ...(hasFocus(run) && { masked: read(FOCUS_VARIABLE.name).map((inside) => 1 - inside) }),
    ...(background && { ...positionsOf(run, background.mesh), triangles: background.mesh.triangles }),
  };
  grounds.set(run, ground);
  return ground;
}

function mapSheet(run: Run, layer: Layer, hasArrows: boolean): ExactSheet {
  const ground = grounds.get(run) ?? groundOf(run);
  const { has, read } = (run.background ?? run).variables;
  const isLeftOut = (k: number) =>
    Number.isNaN(ground.level[k]) || (layer.covers === "flood" && (ground.mask?.[k] ?? 0) > 0);
  const kept = (values: Float64Array) => values.map((value, k) => (isLeftOut(k) ? Number.NaN : value));
  const givers = `${layer === LAYERS.timeOfHighest ? "max_eta" : layer.from[0]}_scenario`;
  return {
    ...ground,
    value: kept(layerValues(layer, (name) => read(name), run.settings.seaLevel)),
    ...(hasArrows && layer.from.length === 2 && { u: kept(read(layer.from[0])), v: kept(read(layer.from[1])) }),
    ...(has(givers) && { giver: read(givers) }),
  };
}

export const sheetOf = (run: Run, layer: Layer, frame: number, hasArrows = false): ExactSheet =>
  layer.isMap ? mapSheet(run, layer, hasArrows) : frameSheet(run, layer, frame, hasArrows);
