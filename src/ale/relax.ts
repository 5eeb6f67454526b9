// The mesh equation of Ceniceros and Hou (2001), ∇·(ω ∇x) = 0 on the first mesh, by Jacobi sweeps with momentum.
import { type Kernel, kernel, type Step } from "../kernel/program.ts";
import { Lists, Table } from "../kernel/table.ts";
import { linksOf } from "../mesh/dual.ts";
import { shapesOf } from "../operators/elements.ts";
import { accumulate, add, scale, subtract } from "../operators/vector.ts";
import { type Frame, shiftAt } from "./frame.ts";
import type { Rails } from "./rails.ts";

const MOMENTUM = +(process.env.MO ?? 0.7);
const SMOOTHINGS = +(process.env.SM ?? 3);

/** For each edge, the cotangents of the angles opposite it, kept positive. */
function stiffnessOf({ mesh, metric, dual, edgeOfCorner }: Frame): Float64Array {
  const { bx, by, cx, cy } = shapesOf(mesh, metric);
  const stiffness = new Float64Array(dual.from.length);
  for (let t = 0; t < bx.length; t++) {
    const twiceArea = bx[t] * cy[t] - by[t] * cx[t];
    const inner = bx[t] * cx[t] + by[t] * cy[t];
    stiffness[edgeOfCorner[3 * t]] += (cx[t] ** 2 + cy[t] ** 2 - inner) / twiceArea;
    stiffness[edgeOfCorner[3 * t + 1]] += inner / twiceArea;
    stiffness[edgeOfCorner[3 * t + 2]] += (bx[t] ** 2 + by[t] ** 2 - inner) / twiceArea;
  }
  return stiffness.map((value, face) => (face < dual.edges ? Math.max(0.01, value) : 0));
}

function createSprings(frame: Frame): Lists<"node" | "stiffness" | "x" | "y"> {
  const { dual } = frame;
  const { offsets, face, node } = linksOf(dual);
  const byEdge = stiffnessOf(frame);
  const byLink = (value: (link: number) => number): Float64Array =>
    new Float64Array(face.length).map((_, link) => value(link));
  const outwards = (span: Float64Array): Float64Array =>
    byLink((k) => (dual.to[face[k]] === node[k] ? 1 : -1) * span[face[k]]);
  return new Lists("springs", offsets, {
    node,
    stiffness: byLink((k) => byEdge[face[k]]),
    x: outwards(dual.spanX),
    y: outwards(dual.spanY),
  });
}

/** Steps that leave in `targets` the displacement that each node should have, after an even number of sweeps. */
export function createRelaxation(frame: Frame, rails: Rails, omegaAt: (i: number) => number) {
  const { nodes } = frame.dual;
  const springs = createSprings(frame);
  const omegas = [0, 1].map(() => new Table("omega", nodes, ["value"]));
  const iterates = [0, 1].map(() => new Table("iterate", nodes, ["x", "y", "omega", "spare"], { gathered: true }));
  const pulls = new Table("pulls", nodes, ["x", "y", "perWeight"]);
  const momenta = new Table("momenta", nodes, ["x", "y"]);

  const assign = kernel("omega", nodes, (i) => {
    omegas[0][i].value = omegaAt(i);
  });
  const smoothings = Array.from({ length: SMOOTHINGS }, (_, pass) => {
    const [from, to] = [omegas[pass % 2], omegas[1 - (pass % 2)]];
    return kernel("smoothOmega", nodes, (i) => {
      let sum = from[i].value;
      let count = 1;
      for (const { node, stiffness } of springs[i]) {
        const counts = stiffness > 0 ? 1 : 0;
        sum += counts * from[node].value;
        count += counts;
      }
      to[i].value = sum / count;
    });
  });

  // With x = x₀ + d, and the first mesh taken as the solution for a uniform ω, the equation at node i is
  // Σ κ (ωi + ωj)(dj − di) + Σ κ (ωj − ωi)(x₀j − x₀i) = 0. The second sum does not change from sweep to sweep.
  const omega = omegas[SMOOTHINGS % 2];
  const begin = kernel("beginSweeps", nodes, (i) => {
    const pull = { x: 0, y: 0 };
    let weight = 0;
    for (const spring of springs[i]) {
      accumulate(pull, spring.stiffness * (omega[spring.node].value - omega[i].value), spring);
      weight += spring.stiffness * (omega[spring.node].value + omega[i].value);
    }
    pulls[i] = { ...pull, perWeight: 1 / weight };
    momenta[i] = { x: 0, y: 0 };
    iterates[0][i] = { ...shiftAt(frame, i, 1), omega: omega[i].value, spare: 0 };
  });
  const sweeps = [0, 1].map((pass): Kernel => {
    const [from, to] = [iterates[pass], iterates[1 - pass]];
    return kernel("sweep", nodes, (i) => {
      const own = from[i];
      const force = { x: pulls[i].x, y: pulls[i].y };
      for (const { node, stiffness } of springs[i]) {
        accumulate(force, stiffness * (from[node].omega + own.omega), subtract(from[node], own));
      }
      const move = rails.allow(i, add(scale(pulls[i].perWeight, force), scale(MOMENTUM, momenta[i])));
      momenta[i] = move;
      to[i] = { ...own, ...add(own, move) };
    });
  });

  const targets = iterates[0] as Table<"x" | "y">;
  const snap = rails.snap(targets);
  const steps = (count: number): Step[] => [
    assign,
    ...smoothings,
    begin,
    ...Array(count / 2)
      .fill(sweeps)
      .flat(),
    snap,
  ];
  return { targets, steps };
}
