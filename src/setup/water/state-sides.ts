// Sides on which the case gives the whole state: by series, or by its exact solution.
import { faultAt, type KeyPath, rounded, type Setup } from "../../case/case.ts";
import { compileExpression } from "../../case/expression/compile.ts";
import type { SeriesSpec } from "../../case/schema/sources.ts";
import { SUPPLIED } from "../../case/schema/values.ts";
import { formatPlace } from "../../mesh/geometry.ts";
import type { Mesh, Point } from "../../mesh/mesh.ts";
import { metresBetween } from "../../mesh/metric.ts";
import { type Boundary, DRY_LEVEL, emptyRecord, type GivenState } from "../../physics/boundary.ts";
import type { ExactSolution } from "../../physics/exact/solution.ts";
import { sphereOf } from "../inputs/frame.ts";
import { NO_EXACT, readSeriesFile } from "../inputs/series.ts";

/** A side is looked at this many times in a run, to check a formula or to find how fast its water is. */
const LOOKS = 50;
/** The most vertices times samples that a side may hold, at 24 bytes each. */
export const MOST_RECORDED = 2e7;

export interface Side {
  path: KeyPath;
  name: string;
  /** Two vertices for each edge. */
  ends: Int32Array;
  mesh: Mesh;
  bed: Float64Array;
}

export const distinctVertices = ({ ends }: Side): Int32Array => Int32Array.from(new Set(ends));

/** Uneven, so that no period is in step with them. */
const looksOf = ({ spec: { time } }: Setup): number[] =>
  Array.from({ length: LOOKS + 1 }, (_, k) => time.end * (k / LOOKS) ** Math.SQRT2);

export async function readStateSide(
  setup: Setup,
  side: Side,
  spec: Record<keyof GivenState, SeriesSpec>,
): Promise<Boundary> {
  const { mesh, bed } = side;
  const moments = [...distinctVertices(side)].flatMap((i) =>
    looksOf(setup).map((t) => ({ x: mesh.x[i], y: mesh.y[i], t, bed: bed[i] })),
  );
  async function read(key: keyof GivenState): Promise<GivenState["eta"]> {
    const [path, given] = [[...side.path, key], spec[key]];
    if (typeof given === "object") return readSeriesFile(setup, path, given, key === "eta" ? "length" : "speed");
    const formula = compileExpression(given, ["t", "x", "y", "bed"], setup.spec.constants);
    const bad = moments.find((at) => !Number.isFinite(formula(at)));
    if (!bad) return { formula };
    const moment = `t = ${rounded(bad.t)} s and ${formatPlace(bad.x, bad.y)}`;
    throw faultAt(
      setup,
      path,
      `This gives ${formula(bad)} at ${moment}. It must be finite all along the side ${side.name}.`,
    );
  }
  return { type: "state", eta: await read("eta"), u: await read("u"), v: await read("v") };
}

/** A built-in solution, or a function, cannot run in a kernel. Its samples are closer in time as the mesh is finer, which keeps the order. */
function sampleExact(setup: Setup, side: Side, exact: ExactSolution): Boundary {
  const { gravity, seaLevel, time } = setup.spec;
  const { mesh } = side;
  const vertices = distinctVertices(side);
  const beds = Array.from(vertices, (i) => exact.bed(mesh.x[i], mesh.y[i]));
  const statesAt = (t: number) => Array.from(vertices, (i) => exact.at(mesh.x[i], mesh.y[i], t));
  const looks = looksOf(setup).map(statesAt);
  const isSteady = new Set(looks.map((states) => JSON.stringify(states))).size === 1;
  const speeds = looks.flatMap((states) =>
    states.map(({ eta, u, v }, k) => Math.hypot(u, v) + Math.sqrt(gravity * Math.max(0, eta - beds[k]))),
  );
  const at = (end: number): Point => [mesh.x[side.ends[end]], mesh.y[side.ends[end]]];
  const sphere = sphereOf(setup.spec);
  const shortest = side.ends.reduce(
    (least, _, k) => Math.min(least, metresBetween(at(k), at(k ^ 1), sphere)),
    Infinity,
  );
  const intervals = isSteady ? 1 : Math.ceil((2 * time.end * speeds.reduce((a, b) => Math.max(a, b))) / shortest) || 1;
  if ((intervals + 1) * vertices.length > MOST_RECORDED) {
    const found = `The exact solution would be kept at ${vertices.length} nodes and ${intervals + 1} times, which is too many.`;
    throw faultAt(setup, side.path, `${found} Shorten the run, or write the solution as expressions.`);
  }
  const times = Float64Array.from({ length: intervals + 1 }, (_, k) => (k / intervals) * time.end);
  const record = emptyRecord(vertices, times);
  times.forEach((t, row) => {
    for (const [k, { eta, u, v }] of statesAt(t).entries()) {
      const entry = row * vertices.length + k;
      [record.eta[entry], record.u[entry], record.v[entry]] = [eta > beds[k] ? eta - seaLevel : DRY_LEVEL, u, v];
    }
  });
  return { type: "exact", record };
}

export async function readExactSide(setup: Setup, side: Side, exact?: ExactSolution): Promise<Boundary> {
  const spec = setup.spec.exact;
  if (!spec || !exact) throw faultAt(setup, side.path, NO_EXACT);
  if ("type" in spec || Object.values(spec).includes(SUPPLIED)) return sampleExact(setup, side, exact);
  return readStateSide(setup, { ...side, path: ["exact"] }, spec);
}
