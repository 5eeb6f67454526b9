// Sides beyond which the whole state is given. The Riemann problem at each face takes from it only the waves that come in.
import { parameters, Table } from "../kernel/table.ts";
import { add, scale } from "../operators/vector.ts";
import { DRY_LEVEL, type GivenState, type Inside, type SideRecord, stateAtLevel } from "../physics/boundary.ts";
import { toFace } from "../physics/flux.ts";
import { samplerOf } from "../physics/signal.ts";
import type { Flow, OpenSide } from "../step/flow.ts";
import type { Geometry } from "../step/geometry.ts";
import type { Problem } from "./problem.ts";

interface Setting {
  problem: Problem;
  geometry: Geometry;
  flow: Flow;
  /** How far along its edge the scheme takes the state of a boundary face. */
  sampledAt: number;
}

/** With its level counted from sea level. */
type Given = Record<"eta" | "u" | "v", number>;

/** For kernels: the water beyond face k. */
type WaterAt = (k: number, inside: Inside, t: number) => Given;

export const outsideOf =
  (waterAt: WaterAt): OpenSide["outside"] =>
  (k, inside, normal, t) => {
    const { eta, u, v } = waterAt(k, inside, t);
    const { un, ut } = toFace(u, v, normal);
    return stateAtLevel(eta, inside.bed, eta > inside.bed ? un : 0, eta > inside.bed ? ut : 0);
  };

/** At the place and the time at which the scheme sees the water inside. `places` are those of the first mesh. */
export function ofSignals(
  { problem, geometry: { cells, shiftOf }, flow: { clock }, sampledAt }: Setting,
  state: GivenState,
  face: OpenSide["face"],
  places: Table<"x" | "y">,
): WaterAt {
  const [eta, u, v] = [state.eta, state.u, state.v].map((signal) => samplerOf(signal));
  const datum = parameters("datum", { seaLevel: problem.seaLevel });
  return (k, inside, t) => {
    const { from, to } = cells.ends[face(k)];
    const share = Math.min(1, (t - clock[0].time) * clock[0].perDt);
    const shift = add(scale(1 - sampledAt, shiftOf(from, share)), scale(sampledAt, shiftOf(to, share)));
    const { seaLevel } = datum[0];
    const at = { ...add(places[k], shift), t, bed: inside.bed + seaLevel };
    return { eta: eta(at) - seaLevel, u: u(at), v: v(at) };
  };
}

/** Written so that a share of 0 or 1 gives that end, even if the other is dry. */
const mixed = (a: Given, b: Given, share: number): Given => ({
  eta: (1 - share) * a.eta + share * b.eta,
  u: (1 - share) * a.u + share * b.u,
  v: (1 - share) * a.v + share * b.v,
});

/** Linear in time, and along each edge whose ends are both wet. The nodes of such a side do not move. */
export function ofRecord({ geometry: { dual }, sampledAt }: Setting, record: SideRecord, group: number): WaterAt {
  const { vertices, times, eta, u, v } = record;
  const columnOf = new Map(Array.from(vertices, (vertex, column) => [dual.nodeOfVertex[vertex], column]));
  const [own, other] = [dual.from, dual.to].map((nodes) =>
    Int32Array.from(
      nodes.subarray(dual.groupStarts[group], dual.groupStarts[group + 1]),
      (node) => columnOf.get(node) ?? 0,
    ),
  );
  const columns = new Table("recordColumns", own.length, ["own", "other"], { integers: true, initial: { own, other } });
  const water = new Table("recordedWater", eta.length, ["eta", "u", "v"], { gathered: true, initial: { eta, u, v } });
  const shape = parameters("recordShape", { width: vertices.length, last: times.length - 1 }, { integers: true });
  const rowAt = samplerOf({ times, values: times.map((_, row) => row), after: "hold" });
  return (k, _, t) => {
    const { width, last } = shape[0];
    const place = rowAt({ t, x: 0, y: 0 });
    const row = Math.min(last - 1, place | 0);
    const now = (column: number): Given =>
      mixed(water[row * width + column], water[(row + 1) * width + column], place - row);
    const [a, b] = [now(columns[k].own), now(columns[k].other)];
    return mixed(a, b, b.eta > 1e-15 * DRY_LEVEL ? sampledAt : 0);
  };
}
