// A field of the case file, as a function of place and as numbers on a mesh.

import { faultAt, type KeyPath, rounded, type Setup, within } from "../../case/case.ts";
import { compileExpression } from "../../case/expression/compile.ts";
import type { FieldFile, FieldSpec } from "../../case/schema/sources.ts";
import { SUPPLIED } from "../../case/schema/values.ts";
import { PLANE } from "../../io/crs.ts";
import { type Meaning, REAL_HEIGHTS, type Tally } from "../../io/field-values.ts";
import type { Extent } from "../../io/grid.ts";
import type { Surface } from "../../io/surface.ts";
import { formatPlace } from "../../mesh/geometry.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { metricOf } from "../../mesh/metric.ts";
import { clearOfSlits } from "../../mesh/slit.ts";
import { existingFile } from "./files.ts";
import { crsOf, describeExtent, sphereOf } from "./frame.ts";
import { readSupplied } from "./supplied.ts";

/**
 * `z` is the mesh's own elevation. It and `bed` are NaN until they are known.
 * `cell` is the width [m] over which a finer grid is averaged. `vertex` is the one that lies there, if that is known.
 */
export type Place = Record<"x" | "y" | "z" | "bed" | "cell", number> & { vertex?: number };

export const placeAt = (x: number, y: number, cell = 0): Place => ({ x, y, z: Number.NaN, bed: Number.NaN, cell });

/** Gives NaN where it has no value. */
export type Sampler = (at: Place) => number;

export interface Field {
  sample: Sampler;
  /** The same, where a value is needed: a place that has none is an InputError. */
  require: Sampler;
  /** Not averaged, and with the narrowest ridges of a grid unbroken. */
  crestAt?: Sampler;
  /** The distance [m] between the values of the file that covers a place; 0 for an expression. */
  spacingAt?: Sampler;
}

interface Layer {
  sample: Sampler;
  crestAt?: Sampler;
  spacingAt?: Sampler;
  /** Why there may be no value at a place. */
  limits: string;
}

export const STATE_SIGN = 'Add "positive: up" if it holds elevations, or "positive: down" if depths.';

/** Files are read this share of the window beyond it, for the averages at its edges. */
const MARGIN = 1 / 40;

function withMargin({ x, y }: Extent): Extent {
  const margin = MARGIN * Math.max(x[1] - x[0], y[1] - y[0]);
  return { x: [x[0] - margin, x[1] + margin], y: [y[0] - margin, y[1] + margin] };
}

/** What a field holds, by its key. */
function quantityAt(path: KeyPath): Pick<Meaning, "dimension" | "isLevel"> {
  const has = (...keys: PropertyKey[]) => path.some((key) => keys.includes(key));
  if (has("bed", "eta", "crest")) return { dimension: "length", isLevel: true };
  return { dimension: has("depth", "draft", "grainSize") ? "length" : has("u", "v") ? "speed" : "plain number" };
}

/** Manning's n is below 1 on any real ground, though some set it far higher on buildings. */
function warnOfClassCodes(setup: Setup, path: KeyPath, file: string, { low, high, count, large, fractions }: Tally) {
  if (large === 0 || (fractions > 0 && large < count / 2)) return;
  setup.warnings.push(
    `${setup.place(path)}: ${file} gives a friction from ${rounded(low)} to ${rounded(high)}, which looks like class codes: ` +
      'real ground is far below 1. If they are, give the value of each, as in "classes: {11: 0.02, 82: 0.04}".',
  );
}

/** Tells the user what was read from a field's file. `sign` and `offset` are what the case does to its values. */
export function tellOfSurface(setup: Setup, file: string, surface: Surface, { sign = 1, offset = 0, si = "m" }): void {
  const { record, tally } = surface;
  const ends = [tally.low, tally.high].map((end) => sign * end + offset).sort((a, b) => a - b);
  const range = tally.count > 0 ? `${ends.map((end) => rounded(end, 7)).join(" to ")} ${si}`.trim() : undefined;
  const unit = [record.unit, sign < 0 && "positive down", offset && `offset ${offset}`].filter(Boolean).join(", ");
  setup.inputs.push({ file, ...record, unit: unit || undefined, range, gaps: tally.gaps });
  setup.notes.push(...surface.notes);
  setup.warnings.push(...surface.warnings);
}

const SI = { length: "m", speed: "m/s", "plain number": "" };

async function fileLayer(
  setup: Setup,
  path: KeyPath,
  spec: FieldFile,
  window: Extent,
  hasNext: boolean,
): Promise<Layer> {
  const { file, variable, crs, classes, offset } = spec;
  const { readSurface } = await import("../../io/surface.ts");
  const meaning: Meaning = { ...spec, ...quantityAt(path), hasNext };
  const options = { variable, crs, meaning, frame: crsOf(setup.spec), window: withMargin(window), needed: window };
  const surface = await within(setup, path, () => readSurface(existingFile(file), options));

  const positive = spec.positive ?? (meaning.isLevel ? surface.positive : undefined);
  if (path[0] === "bed" && surface.kind === "points" && positive === undefined && !classes) {
    throw faultAt(setup, path, `${file} is a list of points, which does not say which way is up. ${STATE_SIGN}`);
  }
  const sign = positive === "down" ? -1 : 1;
  tellOfSurface(setup, file, surface, { sign, offset, si: SI[meaning.dimension] });
  if (meaning.isLevel && surface.positive && surface.positive !== positive) {
    setup.notes.push(`${file} says that it is positive ${surface.positive}. The case's "${positive}" is used.`);
  }
  if (path[0] === "friction" && !classes) warnOfClassCodes(setup, path, file, surface.tally);
  const used = (value: number) => (offset ? sign * value + offset : sign * value);
  const { east, north } = metricOf(sphereOf(setup.spec));
  const hint =
    options.frame !== PLANE && !surface.crs ? ' If those are not the coordinates of the case, give its "crs".' : "";
  return {
    sample: ({ x, y, cell }) => used(surface.sample(x, y, cell && cell / east(y), cell / north)),
    crestAt: ({ x, y }) => used(surface.crestAt(x, y, sign)),
    spacingAt: ({ y }) => Math.min(east(y) * surface.spacing[0], north * surface.spacing[1]) || 0,
    limits: `${file} covers ${describeExtent(surface.extent)}, apart from any missing values.${hint}`,
  };
}

/** A mesh may hold a marker at the nodes that its survey missed. */
const onEarth =
  (setup: Setup, path: KeyPath, sample: Sampler): Sampler =>
  (at) => {
    const height = sample(at);
    if (!(height < REAL_HEIGHTS[0] || height > REAL_HEIGHTS[1])) return height;
    const found = `The mesh has a height of ${rounded(height, 8)} m at ${formatPlace(at.x, at.y)}, which no place on Earth has.`;
    throw faultAt(setup, path, `${found} Correct it, or give the bed as a field.`);
  };

const firstOf =
  (samplers: Sampler[]): Sampler =>
  (at) => {
    for (let k = 0; k < samplers.length; k++) {
      const value = samplers[k](at);
      if (Number.isFinite(value)) return value;
    }
    return Number.NaN;
  };

/**
 * The field will be sampled only within `window`.
 * `words` gives the meaning of "mesh" and "exact", or else the reason why they have none in this case.
 */
export async function readField(
  setup: Setup,
  path: KeyPath,
  spec: FieldSpec,
  window: Extent,
  words: Record<string, Sampler | string> = {},
): Promise<Field> {
  const layers: Layer[] = [];
  for (const [index, layer] of [spec].flat().entries()) {
    const here = Array.isArray(spec) ? [...path, index] : path;
    if (typeof layer === "object")
      layers.push(await fileLayer(setup, here, layer, window, index < [spec].flat().length - 1));
    else if (layer === SUPPLIED) {
      const limits = "The array, or the function (x, y, bed) => number, gives no finite number there.";
      layers.push({ sample: readSupplied(setup, here), limits });
    } else {
      const isWord = Object.hasOwn(words, layer);
      const sample = isWord ? words[layer] : compileExpression(layer, ["x", "y", "bed"], setup.spec.constants);
      if (typeof sample === "string") throw faultAt(setup, here, sample);
      layers.push({
        sample: layer === "mesh" ? onEarth(setup, here, sample) : sample,
        limits: `"${layer}" does not give a finite number there.`,
      });
    }
  }

  const sample = firstOf(layers.map((layer) => layer.sample));
  const crestAt = firstOf(layers.map((layer) => layer.crestAt ?? layer.sample));

  function require(at: Place): number {
    const value = sample(at);
    if (!Number.isNaN(value)) return value;
    const reasons = layers.map((layer) => layer.limits).join(" ");
    const needed = [spec].flat().some((layer) => typeof layer === "object")
      ? ` The mesh has ${describeExtent(window)}.`
      : "";
    const remedy = "Correct it, or make the field a list whose last entry covers the rest.";
    throw faultAt(setup, path, `There is no value at ${formatPlace(at.x, at.y)}. ${reasons}${needed} ${remedy}`);
  }

  function spacingAt(at: Place): number {
    const layer = layers.find((layer, k) => k === layers.length - 1 || Number.isFinite(layer.sample(at)));
    return layer?.spacingAt?.(at) ?? 0;
  }

  return { sample, require, crestAt, spacingAt };
}

/** `cells` is the width [m] of each vertex's cell. */
export function onVertices(
  field: Field,
  { mesh, cells, bed }: { mesh: Mesh; cells: Float64Array; bed?: Float64Array },
): Float64Array {
  const values = new Float64Array(mesh.x.length);
  const { x, y } = clearOfSlits(mesh);
  const at = { ...placeAt(0, 0), vertex: 0 };
  for (let i = 0; i < values.length; i++) {
    at.vertex = i;
    at.x = x[i];
    at.y = y[i];
    at.cell = cells[i];
    if (mesh.z) at.z = mesh.z[i];
    if (bed) at.bed = bed[i];
    values[i] = field.require(at);
  }
  return values;
}

export function refuseNegative(setup: Setup, path: KeyPath, values: Float64Array, mesh: Mesh): void {
  const i = values.findIndex((value) => value < 0);
  if (i < 0) return;
  const found = `This is ${rounded(values[i])} at ${formatPlace(mesh.x[i], mesh.y[i])}`;
  throw faultAt(setup, path, `${found}, and cannot be negative. Correct it, or write max(0, …).`);
}
