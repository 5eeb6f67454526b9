// Water under hulls: Bosi, Engsig-Karup, Eskilsson and Ricchiuto (2019). There the level η stands for the head, the
// level to which water would rise in a tube, and the discharge has only the gap d between the bed and the hull:
//
//     ∇·q = −(the body's speed),        ∂q/∂t + ∇·(q ⊗ q / d) + g d ∇η = 0
//
// η and q are continuous at the waterline, so the scheme runs through it. A cell that the waterline cuts has a free
// surface on its open share. After each step a change φ of the head drives out the water for which there is no room:
//
//     (1 − cover) φ − Δt² ∇·(g d ∇φ) = excess − cover × the body's rise
//
// φ is linear in the rise, so a second solve gives the added mass, and the body and the water move together.
import { type Device, kernel, type Step } from "../kernel/program.ts";
import { Table, type TableOptions } from "../kernel/table.ts";
import { createSolver } from "../operators/conjugate-gradients.ts";
import { gradientAt } from "../operators/gradient.ts";
import { accumulate, dot, scale } from "../operators/vector.ts";
import { TINY } from "../physics/flux.ts";
import { depthOf, type Water } from "../physics/water.ts";
import { type Flow, setState } from "../step/flow.ts";
import type { Geometry } from "../step/geometry.ts";
import type { Stage } from "../step/stage.ts";
import type { Parts, Storage, Term } from "../step/term.ts";
import { advectionAt } from "./advection.ts";
import { type Body, bodyQuantities } from "./body.ts";
import { createFootprint } from "./footprint.ts";
import { createHeave } from "./heave.ts";

/** What a solve leaves undone stays in the excess for the next, so the volume does not depend on the tolerance. */
const SOLVER = { tolerance: 1e-4, maxIterations: 10_000 };
/** A blow, as from a sudden start, is over in one step. The head that starts the next takes at most this share of the gap. */
const MOST_KEPT = 0.1;

/** `area` and `level` are by node: the area of the cell, and the first level. */
export function createBodies(
  flow: Flow,
  { dual, cells }: Geometry,
  bodies: Body[],
  area: Float64Array,
  level: Float64Array,
) {
  const { water, clock, gravity: g } = flow;
  const footprint = createFootprint(bodies, dual, area);
  const { count, host, places, owners, hulls, links, faces, members } = footprint;
  const heave = createHeave(bodies, footprint, flow);
  const { motions } = heave;
  const bySlot = <C extends string>(name: string, columns: C[], options: TableOptions<C> = {}) =>
    new Table(name, count + 1, columns, { gathered: true, ...options });
  /** The head after the last step, and the water [m] for which there was still no room. */
  const held = bySlot("hullWater", ["head", "excess"], {
    initial: { head: host.node.map((node) => level[node]) },
    state: true,
  });
  const gaps = bySlot("hullGaps", ["depth"], { state: true });
  const [settled, response] = ["settledHead", "headPerRise"].map((name) => bySlot(name, ["value"], { state: true }));
  const change = bySlot("headChange", ["value"]);
  const records = new Table("bodyRecords", bodies.length, bodyQuantities, { state: true });

  const hullAt = (slot: number): number => hulls[slot].level + motions[owners[slot].body].heave;
  const gapAt = (slot: number): number => Math.max(gaps[slot].depth, flow.scales[0].dryDepth);
  const findGaps = kernel("hullGaps", count, (slot) => {
    gaps[slot].depth = hullAt(slot) - water[owners[slot].node].bed;
  });
  /** The open and the covered part of a cell lie one after the other along the flow. */
  function inertia(i: number, own: Water): number {
    const { slot } = places[i];
    return 1 + hulls[slot].cover * (depthOf(own) / gapAt(slot) - 1);
  }
  const mobilityAt = (i: number): number => depthOf(water[i]) / inertia(i, water[i]);

  const advection = bySlot("hullAdvection", ["x", "y"]);
  function at(stage: Stage): Parts {
    const { waterAt } = stage;
    const findAdvection = kernel("hullAdvection", count, (slot) => {
      const i = owners[slot].node;
      // The step in depth at the waterline has no part in this, since the head is continuous there.
      const gapNear = (node: number): number => gapAt(hulls[places[node].slot].cover > 0 ? places[node].slot : slot);
      const weightAt = (node: number): number =>
        1 - (depthOf(waterAt(i)) * depthOf(waterAt(node))) / (gapAt(slot) * gapNear(node));
      advection[slot] = scale(hulls[slot].cover, advectionAt(stage, i, weightAt));
    });
    function storage(i: number): Storage {
      const own = waterAt(i);
      // A face may not move more water for a jump in the head than φ does, or φ would overshoot.
      const courant = clock[0].dt * Math.sqrt(g * depthOf(own) * cells.sizes[i].perArea);
      const upwinding = Math.min(1, 1 - hulls[places[i].slot].cover + courant / inertia(i, own));
      return { capacity: 1, inertia: inertia(i, own), upwinding };
    }
    return { prepare: [findAdvection], force: (i) => advection[places[i].slot], storage };
  }

  /** The volume that crosses an inner face in the step, for a metre of φ. */
  function conductance(face: number): number {
    const { from, to } = cells.ends[face];
    const depth = Math.min(0.5 * (mobilityAt(from) + mobilityAt(to)), depthOf(water[from]), depthOf(water[to]));
    const [normal, span] = [cells.normals[face], cells.spans[face]];
    return clock[0].dt ** 2 * g * depth * Math.sqrt(dot(normal, normal) / dot(span, span));
  }
  /** The scheme has moved the head as if it were a free surface, and so has counted what flowed in. */
  const inflowAt = (slot: number): number => water[owners[slot].node].eta - held[slot].head;
  const excessAt = (slot: number): number => held[slot].excess + hulls[slot].cover * inflowAt(slot);
  const areaAt = (slot: number): number => 1 / cells.sizes[owners[slot].node].perArea;

  const solver = createSolver(count + 1, links, SOLVER);
  const { rows, couplings } = solver.system;
  const assemble = kernel("hullRows", count, (slot) => {
    let diagonal = (1 - hulls[slot].cover) * areaAt(slot);
    for (const { face, entry } of links[slot]) {
      const value = conductance(faces[face].face);
      couplings[entry].value = -value;
      diagonal += value;
    }
    rows[slot] = { diagonal, perDiagonal: 1 / (diagonal + TINY), load: areaAt(slot) * excessAt(slot) };
  });
  // No two bodies share an edge, so one solve gives the response to each.
  const loadRise = kernel("hullRise", count, (slot) => {
    rows[slot].load = -hulls[slot].cover * areaAt(slot);
  });

  /** Over the step, before φ. */
  const meanHeadAt = (slot: number): number => held[slot].head + 0.5 * inflowAt(slot);
  const moveBodies = kernel("moveBodies", bodies.length, (body) => {
    const lift = { settled: 0, response: 0 };
    for (const { slot } of members[body]) {
      const covered = hulls[slot].cover * areaAt(slot);
      lift.settled += covered * (meanHeadAt(slot) + settled[slot].value);
      lift.response += covered * response[slot].value;
    }
    records[body].forceZ = heave.build[body].density * heave.move(body, lift);
  });
  const combine = kernel("headChange", count, (slot) => {
    change[slot].value = settled[slot].value + response[slot].value * motions[owners[slot].body].rise;
  });

  const changeAt = (node: number): number => change[places[node].slot].value;
  /** By node: the water [m] and the discharge that φ brings. */
  const pushes = new Table("hullPushes", cells.nodes, ["rise", "x", "y"]);
  const findPushes = kernel("hullPushes", cells.nodes, (i) => {
    if (places[i].isNear === 0) return;
    let volume = 0;
    for (const { node, face } of cells.links[i]) {
      volume += face < cells.counts[0].edges ? conductance(face) * (changeAt(node) - changeAt(i)) : 0;
    }
    const push = scale(-clock[0].dt * g * mobilityAt(i), gradientAt(cells, i, changeAt));
    pushes[i] = { rise: volume * cells.sizes[i].perArea, ...push };
  });
  const metered = flow.meter?.alongEdges(
    (edge) => conductance(edge) * (changeAt(cells.ends[edge].from) - changeAt(cells.ends[edge].to)),
  );
  const settle = kernel("hullWater", count, (slot) => {
    const { node, body } = owners[slot];
    const { cover } = hulls[slot];
    const { eta, bed } = water[node];
    const most = MOST_KEPT * gapAt(slot);
    const head = Math.max(bed + most, eta + Math.max(-most, Math.min(most, change[slot].value)));
    const room = (1 - cover) * (head - eta) + cover * motions[body].rise;
    held[slot] = { head, excess: excessAt(slot) + pushes[node].rise - room };
  });
  const correct = kernel("hullCorrection", cells.nodes, (i) => {
    const { slot, isNear } = places[i];
    if (isNear === 0) return;
    const [{ eta, qx, qy }, { bed }, push] = [flow.state[i], water[i], pushes[i]];
    const next = hulls[slot].cover > 0 ? held[slot].head : Math.max(bed, eta + push.rise);
    setState(flow, i, { eta: next, qx: qx + push.x, qy: qy + push.y }, bed);
  });

  // The hydrostatic pressures on the sides and on the bottom add up to −ρ g ∫ (η − hull) ∇η.
  const thrusts = bySlot("hullThrusts", ["x", "y"]);
  const findThrusts = kernel("hullThrusts", count, (slot) => {
    const slope = gradientAt(cells, owners[slot].node, (node) => water[node].eta);
    thrusts[slot] = scale(-g * hulls[slot].cover * areaAt(slot) * (held[slot].head - hullAt(slot)), slope);
  });
  const record = kernel("bodyRecords", bodies.length, (body) => {
    const force = { x: 0, y: 0 };
    let [immersion, clearance] = [1 / TINY, 1 / TINY];
    for (const { slot } of members[body]) {
      accumulate(force, heave.build[body].density, thrusts[slot]);
      immersion = Math.min(immersion, held[slot].head - hullAt(slot));
      clearance = Math.min(clearance, gaps[slot].depth);
    }
    const { heave: height, speed } = motions[body];
    const { forceZ } = records[body];
    records[body] = { heave: height, speed, forceX: force.x, forceY: force.y, forceZ, immersion, clearance };
  });
  const measure: Step[] = [findGaps, findThrusts, record];

  const term: Term = {
    name: "bodies",
    begin: [heave.begin, ...measure],
    afterStep: [
      ...[assemble, ...solver.solve(settled)],
      ...(bodies.some(({ motion }) => motion.type !== "fixed") ? [loadRise, ...solver.solve(response)] : []),
      ...[moveBodies, combine, findPushes, ...(metered ?? []), settle, correct, ...measure],
    ],
    at,
  };

  /** How much less water there is [m³] than the depths up to the head would hold. */
  async function displaced(device: Device): Promise<number> {
    const [{ head, excess }, { heave }] = [await device.read(held), await device.read(motions)];
    const { node, body, covered, hull } = host;
    let sum = 0;
    for (let k = 0; k < count; k++)
      sum += covered[k] * (head[k] - hull[k] - heave[body[k]]) - area[node[k]] * excess[k];
    return sum;
  }

  return { term, records, solver, displaced, isHydrostatic: (i: number): boolean => places[i].isBuffer > 0 };
}
