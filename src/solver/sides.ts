// The sides of the mesh that water can cross, as the schemes ask for them.

import { createPartialWall, FEWEST_EDGES } from "../forcing/partial-wall.ts";
import { createTide } from "../forcing/tide.ts";
import { type Kernel, kernel } from "../kernel/program.ts";
import { parameters, Table } from "../kernel/table.ts";
import type { Dual } from "../mesh/dual.ts";
import { SLITS } from "../mesh/slit.ts";
import type { Cells } from "../operators/cells.ts";
import { normalInMetres } from "../operators/cells.ts";
import { add, length } from "../operators/vector.ts";
import type { Inside } from "../physics/boundary.ts";
import { type Boundary, DRY_LEVEL, outsideLevel, outsideWave, stateAtLevel } from "../physics/boundary.ts";
import { toFace } from "../physics/flux.ts";
import { incidentWaveOf } from "../physics/short-waves.ts";
import type { Moment } from "../physics/signal.ts";
import { samplerOf } from "../physics/signal.ts";
import type { Water } from "../physics/water.ts";
import { acrossWeir } from "../physics/weir.ts";
import type { Flow, Interval, OpenSide } from "../step/flow.ts";
import type { Geometry } from "../step/geometry.ts";
import { type Pace, suspect } from "../step/pace.ts";
import type { Scheme } from "../step/scheme.ts";
import { faceAtNode } from "../step/side-flux.ts";
import { ofRecord, ofSignals, outsideOf } from "./given-sides.ts";
import { createInflow } from "./inflow.ts";
import { ownOutside } from "./own-side.ts";
import type { Problem } from "./problem.ts";

/** The names of the walls, then of each open side by itself. */
export function groupSides({ mesh, boundaries }: Problem): string[][] {
  const used = new Set(mesh.boundary.sides);
  const names = mesh.boundary.names.filter((name, side) => used.has(side) && !mesh.periodic?.sides.includes(name));
  const isWall = (name: string): boolean => !Object.hasOwn(boundaries, name) || boundaries[name].type === "wall";
  return [names.filter(isWall), ...names.filter((name) => !isWall(name)).map((name) => [name])];
}

/** The faces of a thin wall come in fours: the halves of an edge, and then those behind them. */
const twinOfFace = (k: number): number => k ^ 3;

/** The nodes across a thin wall from each node beside one. */
export function twinNodes({ from, groupStarts }: Dual, groups: string[][]): Map<number, number[]> {
  const group = groups.findIndex((names, k) => k > 0 && names[0] === SLITS);
  const nodes = group < 0 ? [] : from.subarray(groupStarts[group], groupStarts[group + 1]);
  const twins = new Map<number, number[]>();
  for (const [k, node] of nodes.entries()) twins.set(node, [...(twins.get(node) ?? []), nodes[twinOfFace(k)]]);
  return twins;
}

export interface SideSetting {
  problem: Problem;
  geometry: Geometry;
  flow: Flow;
  initial: Record<keyof Water, Float64Array>;
  /** How far along its edge the scheme takes the state of a boundary face. */
  sampledAt: number;
  /** The time [s] in which a long wave crosses the mesh, roughly. */
  crossing: number;
}

/** The level along a side, if the water there starts as one level sheet that moves as a whole. */
export function stillLevel(dual: Dual, group: number, { eta, u, v, bed }: SideSetting["initial"]): number | undefined {
  const nodes = dual.from.subarray(dual.groupStarts[group], dual.groupStarts[group + 1]);
  const wet = nodes.find((node) => eta[node] > bed[node]);
  if (wet === undefined) return undefined;
  const fits = (node: number): boolean =>
    eta[node] > bed[node] ? eta[node] === eta[wet] && u[node] === u[wet] && v[node] === v[wet] : bed[node] >= eta[wet];
  return nodes.every(fits) ? eta[wet] : undefined;
}

/** The first water beyond each face of a side. Where that is dry, it is the sea that the rest of the side has, if any. */
function firstOutside({ geometry: { dual }, initial, sampledAt }: SideSetting, group: number) {
  const [first, end] = dual.groupStarts.slice(group);
  const faces = Array.from({ length: end - first }, (_, k) => first + k);
  const isWet = (node: number): boolean => initial.eta[node] > initial.bed[node];
  const sample = (values: Float64Array, whenDry: number): Float64Array =>
    Float64Array.from(faces, (face) => {
      const [own, other] = [dual.from[face], dual.to[face]];
      if (!isWet(own)) return whenDry;
      return isWet(other) ? values[own] + sampledAt * (values[other] - values[own]) : values[own];
    });
  const eta = sample(initial.eta, stillLevel(dual, group, initial) ?? DRY_LEVEL);
  return { eta, u: sample(initial.u, 0), v: sample(initial.v, 0) };
}

/** The other sides set a level or a flow, or are for long waves. The water at their nodes is hydrostatic. */
function absorbedAt(boundary: Boundary): number | undefined {
  if (boundary.type === "partial-wall") return 1 - boundary.reflection;
  if (boundary.type === "open" || boundary.type === "wave") return 1;
  return boundary.type === "state" || "record" in boundary ? 0 : undefined;
}

export function createOpenSide(setting: SideSetting, boundary: Boundary, group: number): OpenSide {
  const { problem, geometry, flow, initial, sampledAt, crossing } = setting;
  const { dual, cells, shiftOf, metric, origins } = geometry;
  const { gravity: g, barometer } = problem;
  const first = dual.groupStarts[group];
  const faces = dual.groupStarts[group + 1] - first;
  const range = parameters("range", { first }, { integers: true });
  const absorbed = problem.model && absorbedAt(boundary);
  const shortWaves = absorbed === undefined ? undefined : { absorbed, kicks: new Table("kicks", faces, ["un"]) };
  const side = { faces, face: (k: number) => range[0].first + k, prepare: [], shortWaves };
  const byFace = (value: (face: number) => number) => Float64Array.from({ length: faces }, (_, k) => value(first + k));

  const position = (coordinate: Float64Array, span: Float64Array): Float64Array =>
    byFace((face) => coordinate[dual.from[face]] + sampledAt * span[face]);
  const where = { x: position(origins.x, dual.spanX), y: position(origins.y, dual.spanY) };
  const places = new Table("places", faces, ["x", "y"], { initial: where });
  const momentOf = (k: number, t: number): Moment => ({
    ...add(places[k], shiftOf(cells.ends[side.face(k)].from, 0.5)),
    t,
  });
  const riseAt = (k: number, t: number): number => (barometer ? barometer(momentOf(k, t)) : 0);
  const insideOf = (k: number): Inside => faceAtNode(cells, side.face(k), (i) => flow.water[i]).inside;
  const stepAt = (k: number): Interval => flow.stepAt(cells.ends[side.face(k)].from);
  const widths = byFace((face) => {
    const normal = { x: dual.normalX[face], y: dual.normalY[face] };
    return length(normalInMetres(normal, metric.east(origins.y[dual.from[face]]), metric.north));
  });
  const beds = byFace((face) => initial.bed[dual.from[face]]);

  if (boundary.type === "partial-wall") {
    const { reflection, period, outside } = boundary;
    const levels = outside === "rest" ? new Float64Array(faces) : firstOutside(setting, group).eta;
    const wavelengths = levels.map((level, k) =>
      Math.max(period * Math.sqrt(g * Math.max(0, level - beds[k])), FEWEST_EDGES * 2 * widths[k]),
    );
    const wall = { name: `wall${group}`, reflection, wavelengths, levels, stepAt, insideOf };
    return { ...side, ...createPartialWall(flow, wall) };
  }
  if (boundary.type === "open" && boundary.outside === "rest") {
    return { ...side, outside: (k, inside, _, t) => stateAtLevel(riseAt(k, t), inside.bed, 0, 0) };
  }
  if (boundary.type === "open" || boundary.type === "wall") {
    const held = new Table("held", faces, ["eta", "u", "v"], { initial: firstOutside(setting, group) });
    return {
      ...side,
      outside(k, inside, normal, t) {
        const { un, ut } = toFace(held[k].u, held[k].v, normal);
        const risen = riseAt(k, t) - (problem.startsBalanced ? riseAt(k, 0) : 0);
        return stateAtLevel(held[k].eta + risen, inside.bed, un, ut);
      },
    };
  }

  if (boundary.type === "state")
    return { ...side, outside: outsideOf(ofSignals(setting, boundary, side.face, places)) };
  if ("record" in boundary) return { ...side, outside: outsideOf(ofRecord(setting, boundary.record, group)) };
  if (boundary.type === "own") return { ...side, outside: ownOutside(setting, boundary.outside, side.face, momentOf) };

  if (boundary.type === "weir") {
    const crest = boundary.crest.map((level) => level - problem.seaLevel);
    const walls = new Table("weirs", faces, ["crest", "coefficient", "firstBed"], {
      initial: { crest, coefficient: boundary.coefficient, firstBed: beds },
    });
    const twins = new Table("twinFaces", faces, ["k"], {
      integers: true,
      initial: { k: new Int32Array(faces).map((_, k) => twinOfFace(k)) },
    });
    const liftAt = (k: number): number => flow.water[cells.ends[side.face(k)].from].bed - walls[k].firstBed;
    // An earthquake carries a wall with its ground.
    const crestAt = (k: number): number =>
      walls[k].crest + (problem.uplift ? 0.5 * (liftAt(k) + liftAt(twins[k].k)) : 0);
    return {
      ...side,
      twinOf: (k) => side.face(twins[k].k),
      outside: (k, inside, _, __, twin) => acrossWeir(inside, twin, { ...walls[k], crest: crestAt(k) }, g),
    };
  }

  const signal = samplerOf(boundary.type === "discharge" ? boundary.flow : boundary.eta);
  const valueAt = (k: number, t: number): number => signal(momentOf(k, t));
  if (boundary.type === "wave" && problem.model) {
    const incidentAt = incidentWaveOf(problem.model, g);
    return {
      ...side,
      outside(k, inside, _, t) {
        const still = riseAt(k, t);
        const { level, pressure } = incidentAt((time) => valueAt(k, time), t, Math.max(0, still - inside.bed));
        return { ...outsideWave(inside, still, level, g), pressure };
      },
    };
  }
  if (boundary.type === "wave") {
    return { ...side, outside: (k, inside, _, t) => outsideWave(inside, riseAt(k, t), valueAt(k, t), g) };
  }
  if (boundary.type === "discharge") {
    return { ...side, ...createInflow(flow, cells, { ...side, beds, widths, flowAt: valueAt }) };
  }

  const datum = parameters("datum", { seaLevel: problem.seaLevel });
  const levelAt = (k: number, t: number): number => valueAt(k, t) - datum[0].seaLevel;
  if (boundary.type === "level")
    return { ...side, outside: (k, inside, _, t) => outsideLevel(inside, levelAt(k, t), g) };
  return {
    ...side,
    ...createTide(flow, {
      name: `tide${group}`,
      faces,
      periods: boundary.periods,
      crossing,
      stepAt,
      insideOf,
      levelAt,
    }),
  };
}

/**
 * The water beyond a side limits the step too, or a dry domain would take its whole inflow in one. So does the water that
 * will be there by the middle and the end of the step that the scheme allows.
 */
export function sidePaceKernel(side: OpenSide, cells: Cells, flow: Flow, scheme: Scheme, pace: Pace): Kernel {
  const { local } = scheme;
  return kernel("sidePace", side.faces, (k) => {
    const { node, unit, inside } = faceAtNode(cells, side.face(k), (i) => flow.water[i]);
    if (local && !local.begins(node)) return;
    const { perArea, perimeter } = cells.sizes[node];
    const { slowestRate, fastestRate } = flow.scales[0];
    const longest = 1 / Math.max(local?.rateAt(node) ?? scheme.pace.rate.value, slowestRate);
    const [now, ...later] = [0, 0.5, 1].map((share) => {
      const outside = side.outside(k, inside, unit, flow.clock[0].time + (share > 0 ? share * longest : 0), inside);
      return 0.5 * (Math.abs(outside.un) + Math.sqrt(flow.gravity * outside.h)) * perimeter * perArea;
    });
    // A value that cannot be right is a fault when its time comes, and it may lie past the end of the run.
    const rate = Math.max(now, ...later.map((each) => (each < fastestRate ? each : 0)));
    if (local) local.askAt(side.face(k), rate);
    else pace.rate.include(rate);
    suspect(pace, flow.scales, node, now);
  });
}
