// How the flow through a `discharge` side is shared out along it.
import { kernel } from "../kernel/program.ts";
import { Reduction, Table } from "../kernel/table.ts";
import type { Cells } from "../operators/cells.ts";
import { length } from "../operators/vector.ts";
import { outsideDischarge } from "../physics/boundary.ts";
import { type Signal, samplerOf } from "../physics/signal.ts";
import { depthOf } from "../physics/water.ts";
import type { Flow, OpenSide } from "../step/flow.ts";

/** The rating curve has this many depths, each a constant factor above the last, from a billionth of the deepest. */
const RATINGS = 128;

/** Against Q^(2/3): the depth over the lowest of these beds at which critical flow, Σ w √g h^(3/2), carries Q. */
function ratingOf(beds: Float64Array, widths: Float64Array, g: number): Signal {
  const deepest =
    100 *
    Math.max(
      beds.reduce((a, b) => Math.max(a, b)),
      widths.reduce((a, b) => a + b),
    );
  const values = Float64Array.from({ length: RATINGS }, (_, n) => (n === 0 ? 0 : deepest * 1e-9 ** (1 - n / RATINGS)));
  const carried = (depth: number) => beds.reduce((sum, bed, k) => sum + widths[k] * Math.max(0, depth - bed) ** 1.5, 0);
  return { times: values.map((depth) => Math.cbrt(g * carried(depth) ** 2)), values, after: "hold" };
}

export interface InflowSetting extends Pick<OpenSide, "faces" | "face"> {
  /** By face, at the start [m]. */
  beds: Float64Array;
  widths: Float64Array;
  /** In a kernel: the flow [m³/s] into the whole side. */
  flowAt(k: number, time: number): number;
}

/**
 * As Manning's law would share it, by h^(5/3). Water cannot come in at less than its critical level, so a side that is dry
 * or too shallow counts as filled to that level, and the flow finds its lowest ground.
 */
export function createInflow(flow: Flow, cells: Cells, { faces, face, beds, widths, flowAt }: InflowSetting) {
  const lowest = beds.reduce((a, b) => Math.min(a, b));
  const height = beds.map((bed) => bed - lowest);
  const banks = new Table("banks", faces, ["height"], { initial: { height } });
  const rating = samplerOf(ratingOf(height, widths, flow.gravity));
  function conveyance(k: number): number {
    const { time } = flow.clock[0];
    const critical = rating({ t: Math.cbrt(Math.max(0, flowAt(k, time)) ** 2), x: 0, y: 0 });
    const filled = Math.max(critical, flow.scales[0].dryDepth) - banks[k].height;
    const h = Math.max(depthOf(flow.water[cells.ends[face(k)].from]), filled);
    return h * Math.cbrt(h * h);
  }
  const shares = new Table("conveyances", faces, ["value"]);
  const total = new Reduction("conveyance", "sum");
  const sum = kernel("conveyance", faces, (k) => {
    shares[k].value = conveyance(k);
    total.include(shares[k].value * length(cells.normals[face(k)]));
  });
  const outside: OpenSide["outside"] = (k, inside, _, time) => {
    const state = outsideDischarge(inside, flowAt(k, time) * (shares[k].value / total.value), flow.gravity);
    return { ...state, volume: state.h * state.un };
  };
  return { prepare: [sum], outside, isJoint: true };
}
