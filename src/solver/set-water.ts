// Water and a bed that a program sets between two steps.
import { InputError } from "../errors.ts";
import type { Device } from "../kernel/program.ts";
import { formatPlace } from "../mesh/geometry.ts";
import type { Assembly } from "./assemble.ts";
import type { Problem } from "./problem.ts";
import { restart } from "./state.ts";

export const settableNames = ["eta", "depth", "u", "v", "bed"] as const;

/** By vertex, with levels on the bed's datum. */
export type Values = Record<(typeof settableNames)[number], Float64Array>;

/** The vertices at which something is not as it is `shown`. Of those that periodic sides join, the first comes last. */
function changedVertices(given: Partial<Values>, shown: Values & Record<"x" | "y", Float64Array>): number[] {
  const changed = new Set<number>();
  for (const name of settableNames) {
    given[name]?.forEach((value, vertex) => {
      if (value === shown[name][vertex] || Object.is(value, shown[name][vertex])) return;
      changed.add(vertex);
      if (Number.isFinite(value) && !(name === "depth" && value < 0)) return;
      const remedy = name === "depth" ? "Give finite depths, of 0 or more." : "Give finite numbers.";
      throw new InputError(`set: ${name} is ${value} at ${formatPlace(shown.x[vertex], shown.y[vertex])}. ${remedy}`);
    });
  }
  return [...changed].sort((a, b) => b - a);
}

/**
 * Gives whether anything has changed. A node whose values are those `shown` keeps its bits, and the ground carries its
 * water unless a level is given.
 */
export async function writeWater(
  { flow, nodeOfVertex, thresholds }: Assembly,
  device: Device,
  { seaLevel, adapt }: Problem,
  given: Partial<Values>,
  shown: Parameters<typeof changedVertices>[1],
): Promise<boolean> {
  const changed = changedVertices(given, shown);
  if (changed.length === 0) return false;
  if (adapt && given.bed?.some((level, vertex) => level !== shown.bed[vertex])) {
    throw new InputError(
      "set: A moving mesh needs the bed between its nodes too, and takes it from the case. Use bedMotion, or set adapt: none.",
    );
  }
  const [water, state] = [await device.read(flow.water), await device.read(flow.state)];
  const stored = flow.roundOff > Number.EPSILON ? Math.fround : (value: number): number => value;
  for (const vertex of changed) {
    const i = nodeOfVertex[vertex];
    const fresh = (name: keyof Values): number | undefined =>
      Object.is(given[name]?.[vertex], shown[name][vertex]) ? undefined : given[name]?.[vertex];
    const levelOf = (name: "eta" | "bed"): number => {
      const level = fresh(name);
      return level === undefined ? water[name][i] : stored(level - seaLevel);
    };
    const [bed, depth] = [levelOf("bed"), fresh("depth") ?? water.eta[i] - water.bed[i]];
    const isCarried = !given.eta && (bed !== water.bed[i] || fresh("depth") !== undefined);
    const eta = Math.max(bed, isCarried ? stored(bed + depth) : levelOf("eta"));
    const [u, v] = (["u", "v"] as const).map((name) =>
      eta - bed > thresholds.dryDepth ? (fresh(name) ?? water[name][i]) : 0,
    );
    [water.eta[i], water.u[i], water.v[i], water.bed[i]] = [eta, u, v, bed];
    [state.eta[i], state.qx[i], state.qy[i]] = [eta, u * (eta - bed), v * (eta - bed)];
  }
  device.write(flow.water, water);
  device.write(flow.state, state);
  restart(device, device.written);
  return true;
}
