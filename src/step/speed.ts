// The speed that a node may not pass. Along its path, water obeys Bernoulli's law for unsteady flow,
//
//     D/Dt (η + |u|²/2g) = ∂η/∂t + u·f/(g h)
//
// and in one stage it comes from no farther than the next node upstream. So |u|²/2g is at most the highest head there, less
// the node's own level, plus the work of the forces f. The schemes keep to that by themselves, except where a cell
// drains almost dry. A node that moves takes water from any side, and the level that counts is that of its new place.
import { Table } from "../kernel/table.ts";
import { type Cells, forEachLink, isOpenFace, type Motion } from "../operators/cells.ts";
import { dot, type Vector } from "../operators/vector.ts";
import { type FaceState, TINY } from "../physics/flux.ts";
import { depthOf, type Water } from "../physics/water.ts";
import type { Flow } from "./flow.ts";

/** The head where there is no water to give. */
const NONE = -1e30;

/** A node after a stage, before any limit. `discharge` is the length of `q`. */
export interface Outcome {
  eta: number;
  h: number;
  q: Vector;
  discharge: number;
}

export type SpeedLimit = ReturnType<typeof createSpeedLimit>;

/** The functions are for kernels. Without gravity, as in a remap, the head is the square of the speed. */
export function createSpeedLimit({ gravity: g, scales, openSides }: Flow, cells: Cells) {
  const inner = new Table("heads", cells.nodes, ["head"]);
  const outer = new Table("outerHeads", Math.max(1, cells.faces - cells.firstOpenFace), ["head"]);
  const { motion } = cells;
  const levels = new Table("levels", cells.nodes, ["eta"]);
  const outerRow = (face: number): number => Math.max(0, face - cells.counts[0].firstOpenFace);
  const headOf = (eta: number, u: number, v: number): number =>
    g > 0 ? eta + (u * u + v * v) * (0.5 / g) : u * u + v * v;

  function headUpstream(i: number, q: Vector): number {
    let { head } = inner[i];
    forEachLink(cells, i, ({ node, face, sign, normal }) => {
      const isUpstream = dot(normal, q) <= 0 || (motion ? sign * motion.sweeps[face].area > 0 : false);
      const beyond = openSides.length > 0 && isOpenFace(cells, face) ? outer[outerRow(face)].head : NONE;
      head = Math.max(head, beyond, isUpstream ? inner[node].head : NONE);
    });
    return head;
  }

  /** At most how far the old surface falls along a node's stride. */
  function fallAlongStride(i: number, { sweeps }: Motion): number {
    let sum = 0;
    forEachLink(cells, i, ({ node, face, sign }) => {
      sum += Math.max(0, sign * sweeps[face].area * (levels[i].eta - levels[node].eta));
    });
    return sum * cells.sizes[i].perArea;
  }

  return {
    /** Notes the water from which a stage starts. */
    note(i: number, water: Water): void {
      inner[i].head = depthOf(water) > scales[0].dryDepth ? headOf(water.eta, water.u, water.v) : NONE;
      if (g > 0 && motion) levels[i].eta = water.eta;
    },

    /** Notes the water beyond an open face, through which this volume leaves. */
    noteOutside(face: number, { eta, un, ut }: FaceState, outflow: number): void {
      if (g > 0) outer[outerRow(face)].head = outflow < 0 ? headOf(eta, un, ut) : NONE;
    },

    /**
     * `impulse` is the discharge that forces have given. Subcritical water is never held back, so nearly all nodes need not
     * look at the others.
     */
    at(i: number, before: Water, impulse: Vector, { eta, h, q, discharge }: Outcome): number {
      let most = Infinity;
      if (g > 0 && discharge * discharge > g * h * h * h) {
        const head = headUpstream(i, q);
        // A level that falls counts from the middle of the stage.
        const level = before.eta - 0.5 * Math.max(0, before.eta - eta) - (motion ? fallAlongStride(i, motion) : 0);
        const fallen = Math.sqrt(Math.max(before.u * before.u + before.v * before.v, 2 * g * (head - level)));
        // A force gives a film no more speed than it would have given to all the water that was there.
        const pushed = Math.max(0, dot(impulse, q)) / (discharge * Math.max(h, depthOf(before)) + TINY);
        most = Math.max(Math.sqrt(g * Math.max(0, h)), fallen + pushed);
      }
      if (g === 0 && discharge * discharge > 4 * h * h * headOf(0, before.u, before.v)) {
        most = Math.sqrt(Math.max(0, headUpstream(i, q)));
      }
      return most;
    },
  };
}
