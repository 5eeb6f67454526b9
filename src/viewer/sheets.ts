// The arrays that the page draws.
import { BREAKING_VARIABLE, FOCUS_VARIABLE, GROUND_VARIABLES } from "../io/ugrid-variables.ts";
import { createLocator, interpolate } from "../mesh/locate.ts";
import type { Triangles } from "../plot/raster.ts";
import { meshAt, type Run } from "./folder.ts";
import { LAYERS, type Layer, layerValues } from "./layers.ts";
import type { Sheet } from "./protocol.ts";

export function positionsOf({ info: { origin } }: Run, { x, y }: Triangles): { x: Float32Array; y: Float32Array } {
  const from = (values: Float64Array, zero: number) => new Float32Array(values.map((value) => value - zero));
  return { x: from(x, origin[0]), y: from(y, origin[1]) };
}

/** Where it is dry a depth is zero and the bed is the bed, but a level or a velocity means nothing. */
export const lastsWhenDry = (layer: Layer): boolean => layer === LAYERS.depth || layer === LAYERS.bed;

const hasFocus = ({ variables }: Run): boolean => variables.has(FOCUS_VARIABLE.name);

function frameSheet(run: Run, layer: Layer, frame: number): Sheet {
  const { variables, info, seaLevel, floodDepth } = run;
  const depth = variables.read("depth", frame);
  function arrayOf(shown: Layer): Float32Array {
    const values = new Float32Array(layerValues(shown, (name) => variables.read(name, frame), seaLevel));
    if (!lastsWhenDry(shown))
      for (let k = 0; k < depth.length; k++) if (!(depth[k] > floodDepth)) values[k] = Number.NaN;
    return values;
  }
  const level = arrayOf(LAYERS.level);
  return {
    value: layer === LAYERS.level ? level : arrayOf(layer),
    level,
    bed: arrayOf(LAYERS.bed),
    ...(hasFocus(run) && { masked: Float32Array.from(depth, (each) => Number(Number.isNaN(each))) }),
    ...(info.breaks && { mask: new Float32Array(variables.read(BREAKING_VARIABLE.name, frame)) }),
    ...(info.moves && positionsOf(run, meshAt(run, frame))),
  };
}

/** Takes values of a frame to the first places of the vertices, to which the maps refer. */
function toFirstPlaces(run: Run, frame: number, values: Float64Array): Float64Array {
  if (!run.info.moves) return values;
  const moved = { ...meshAt(run, frame), boundary: { edges: new Int32Array(), sides: new Int32Array(), names: [] } };
  const { locate } = createLocator(moved);
  return values.map((own, k) => {
    // Where nodes slid along a curved side, a first place may lie just outside the later triangles.
    const location = locate(run.mesh.x[k], run.mesh.y[k]);
    return location ? interpolate(moved, values, location) : own;
  });
}

const grounds = new WeakMap<Run, Omit<Sheet, "value">>();

/** What lies under every map: the highest level, the last bed and the first shore. */
function groundOf(run: Run): Omit<Sheet, "value"> {
  const { background, seaLevel, floodDepth } = run;
  const { variables } = background ?? run;
  const last = variables.times.length - 1;
  const [bed, firstDepth] = GROUND_VARIABLES.map(({ name }) => background?.variables.read(name));
  const firstBed = bed ?? variables.read("bed", 0);
  // The depth, continued up the beach, passes through zero at the shore.
  const signedDepth = (firstDepth ?? variables.read("depth", 0)).map((depth, k) =>
    depth > floodDepth ? depth : Math.min(-floodDepth, seaLevel - firstBed[k]),
  );
  const lastBed = bed ?? toFirstPlaces(run, last, variables.read("bed", last));
  const ground = {
    level: new Float32Array(layerValues(LAYERS.maxLevel, (name) => variables.read(name), seaLevel)),
    bed: new Float32Array(lastBed.map((height) => height - seaLevel)),
    mask: new Float32Array(background ? signedDepth : toFirstPlaces(run, 0, signedDepth)),
    ...(hasFocus(run) && { masked: Float32Array.from(variables.read(FOCUS_VARIABLE.name), (inside) => 1 - inside) }),
    ...(background && { ...positionsOf(run, background.mesh), triangles: background.mesh.triangles }),
  };
  grounds.set(run, ground);
  return ground;
}

export function sheetOf(run: Run, layer: Layer, frame: number): Sheet {
  if (!layer.isMap) return frameSheet(run, layer, frame);
  const ground = grounds.get(run) ?? groundOf(run);
  const value = new Float32Array(
    layerValues(layer, (name) => (run.background ?? run).variables.read(name), run.seaLevel),
  );
  const isLeftOut = (k: number) =>
    Number.isNaN(ground.level[k]) || (layer.covers === "flood" && (ground.mask?.[k] ?? 0) > 0);
  return { ...ground, value: value.map((kept, k) => (isLeftOut(k) ? Number.NaN : kept)) };
}
