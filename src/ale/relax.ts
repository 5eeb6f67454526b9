// The mesh equation of Ceniceros and Hou (2001), ∇·(ω ∇x) = 0 on the first mesh, by Jacobi sweeps with momentum.
import { type Kernel, kernel, type Step } from "../kernel/program.ts";
import { Lists, Table } from "../kernel/table.ts";
import { linksOf } from "../mesh/dual.ts";
import { shapesOf } from "../operators/elements.ts";
import { accumulate, add, scale, subtract } from "../operators/vector.ts";
import type { Evening } from "./even.ts";
import { type Frame, shiftAt } from "./frame.ts";
import type { createMonitor } from "./monitor.ts";
import type { Rails } from "./rails.ts";

/**
 * Where a triangle is this many times thinner than it first was, its nodes are braced: their springs stiffen without
 * pulling harder. Otherwise the mesh would fold round inward corners, and the time step would go with it.
 */
const MOST_SQUEEZE = { uneven: 4, evened: 8 };
/** A cell that asks for a fifth more steps than it may is braced as if it were squeezed once more than it may be. */
const BRACE_FOR_HASTE = 5;
/** Each sweep takes a node this share of the way home, so that a long wave leaves no trail of nodes behind it. */
const TETHER = 0.0014;
const MOMENTUM = 0.6;
/** With that momentum, the sweeps are stable up to 1.6 times Jacobi's own step. */
const OVER_RELAXATION = 1.4;
/** The waves go on as they did, so the sweeps start from this share of the last move, made again. */
const FORESIGHT = 0.6;
/** Moves of one stride take none: the iterations of `rezone-full` would swing to and fro. */
const foreseenStrides = (strides: number): number => (strides > 1 ? FORESIGHT * strides : 0);
const SMOOTHINGS = 4;
/** The first of them widen ω round smooth waves, whose fronts would otherwise run into coarse cells. */
const WIDENINGS = 2;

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

export type Iterate = Table<"x" | "y" | "omega" | "spare">;

/** The sweeps go back and forth between these. The first holds the result. */
export function createIterates(nodes: number): Iterate[] {
  return [0, 1].map(() => new Table("iterate", nodes, ["x", "y", "omega", "spare"], { gathered: true }));
}

/** Gives the steps that find the displacement that each node should have, some strides on, in a number of sweeps. */
export function createRelaxation(
  frame: Frame,
  rails: Rails,
  { omegaAt, smoothness }: ReturnType<typeof createMonitor>,
  iterates: Iterate[],
  squeeze: { measureSqueeze: Kernel; squeezeAt(i: number): number },
  evening?: Evening,
) {
  const { nodes } = frame.dual;
  const springs = createSprings(frame);
  const omegas = [0, 1].map(() => new Table("omega", nodes, ["value"]));
  const braces = new Table("braces", nodes, ["value"], { state: true });
  const pulls = new Table("pulls", nodes, ["x", "y", "perWeight"]);
  const momenta = new Table("momenta", nodes, ["x", "y"]);

  const assign = kernel("omega", nodes, (i) => {
    const omega = omegaAt(i);
    omegas[0][i].value = omega;
    evening?.note(i, omega);
  });
  const mostSqueeze = evening ? MOST_SQUEEZE.evened : MOST_SQUEEZE.uneven;
  const brace = kernel("brace", nodes, (i) => {
    const squeezed = squeeze.squeezeAt(i) - mostSqueeze;
    const excess = evening ? Math.max(squeezed, BRACE_FOR_HASTE * (evening.hasteAt(i) - 1)) : squeezed;
    braces[i].value = Math.max(0, braces[i].value + 2 * Math.min(mostSqueeze, excess));
  });
  const smoothings = Array.from({ length: SMOOTHINGS }, (_, pass) => {
    const [from, to] = [omegas[pass % 2], omegas[1 - (pass % 2)]];
    return kernel("smoothOmega", nodes, (i) => {
      let sum = from[i].value;
      let count = 1;
      let most = sum;
      for (const { node, stiffness } of springs[i]) {
        const counts = stiffness > 0 ? 1 : 0;
        sum += counts * from[node].value;
        count += counts;
        most = Math.max(most, from[node].value);
      }
      to[i].value = sum / count + (pass < WIDENINGS ? smoothness() * (most - sum / count) : 0);
    });
  });

  // With x = x₀ + d, and the first mesh taken as the solution for a uniform ω, the equation at node i is
  // Σ κ (ωi + ωj)(dj − di) + Σ κ (ωj − ωi)(x₀j − x₀i) = 0. The second sum does not change from sweep to sweep.
  const omega = omegas[SMOOTHINGS % 2];
  const braced = (node: number): number => omega[node].value + braces[node].value;
  const begin = (into: Iterate, strides: number): Kernel =>
    kernel("beginSweeps", nodes, (i) => {
      const pull = { x: 0, y: 0 };
      let weight = 0;
      for (const spring of springs[i]) {
        accumulate(pull, spring.stiffness * (omega[spring.node].value - omega[i].value), spring);
        weight += spring.stiffness * (braced(spring.node) + braced(i));
      }
      pulls[i] = { ...pull, perWeight: OVER_RELAXATION / weight };
      momenta[i] = { x: 0, y: 0 };
      into[i] = { ...shiftAt(frame, i, 1 + foreseenStrides(strides)), omega: braced(i), spare: 0 };
    });
  const sweeps = [0, 1].map((pass): Kernel => {
    const [from, to] = [iterates[pass], iterates[1 - pass]];
    return kernel("sweep", nodes, (i) => {
      const own = from[i];
      const force = { x: pulls[i].x, y: pulls[i].y };
      for (const { node, stiffness } of springs[i]) {
        accumulate(force, stiffness * (from[node].omega + own.omega), subtract(from[node], own));
      }
      const step = subtract(scale(pulls[i].perWeight, force), scale(TETHER, own));
      const move = rails.allow(i, add(step, scale(MOMENTUM, momenta[i])));
      momenta[i] = move;
      to[i] = { ...own, ...add(own, move) };
    });
  });

  const snap = rails.snap(iterates[0] as Table<"x" | "y">);
  return (count: number, strides: number): Step[] => [
    squeeze.measureSqueeze,
    assign,
    brace,
    ...smoothings,
    begin(iterates[count % 2], strides),
    ...Array.from({ length: count }, (_, k) => sweeps[(count + k) % 2]),
    snap,
  ];
}
