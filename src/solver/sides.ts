// The sides of the mesh that water can cross, as the schemes ask for them.
import { type Kernel, kernel } from "../kernel/program.ts";
import { parameters, Reduction, Table } from "../kernel/table.ts";
import type { Dual } from "../mesh/dual.ts";
import type { Cells } from "../operators/cells.ts";
import { length, scale } from "../operators/vector.ts";
import {
  type Boundary,
  insideAt,
  outsideDischarge,
  outsideLevel,
  outsideWave,
  stateAtLevel,
} from "../physics/boundary.ts";
import { toFace } from "../physics/flux.ts";
import { samplerOf } from "../physics/signal.ts";
import { depthOf, type Water } from "../physics/water.ts";
import type { Flow, OpenSide } from "../step/flow.ts";
import type { Geometry } from "../step/geometry.ts";
import { askForRate, type Pace } from "../step/pace.ts";
import type { Problem } from "./problem.ts";

/** The names of the walls, then of each open side by itself. */
export function groupSides({ mesh, boundaries }: Problem): string[][] {
  const used = new Set(mesh.boundary.sides);
  const names = mesh.boundary.names.filter((name, side) => used.has(side) && !mesh.periodic?.sides.includes(name));
  const isWall = (name: string): boolean => !Object.hasOwn(boundaries, name) || boundaries[name].type === "wall";
  return [names.filter(isWall), ...names.filter((name) => !isWall(name)).map((name) => [name])];
}

export interface SideSetting {
  problem: Problem;
  geometry: Geometry;
  flow: Pick<Flow, "water" | "scales">;
  initial: Record<keyof Water, Float64Array>;
  /** How far along its edge the scheme takes the state of a boundary face. */
  sampledAt: number;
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

export function createOpenSide(setting: SideSetting, boundary: Boundary, group: number): OpenSide {
  const { problem, geometry, flow, initial, sampledAt } = setting;
  const { dual, cells, shiftOf } = geometry;
  const { mesh, gravity: g } = problem;
  const first = dual.groupStarts[group];
  const faces = dual.groupStarts[group + 1] - first;
  const range = parameters("range", { first }, { integers: true });
  const side = { faces, face: (k: number) => range[0].first + k, prepare: [], setsVolume: false };
  const byFace = (value: (face: number) => number) => Float64Array.from({ length: faces }, (_, k) => value(first + k));

  if (boundary.type === "open" || boundary.type === "wall") {
    const isWet = (node: number): boolean => initial.eta[node] > initial.bed[node];
    const sample = (values: Float64Array, whenDry: number): Float64Array =>
      byFace((face) => {
        const [own, other] = [dual.from[face], dual.to[face]];
        if (!isWet(own)) return whenDry;
        return isWet(other) ? values[own] + sampledAt * (values[other] - values[own]) : values[own];
      });
    const start = {
      eta: sample(initial.eta, stillLevel(dual, group, initial) ?? -1e30),
      u: sample(initial.u, 0),
      v: sample(initial.v, 0),
    };
    const held = new Table("held", faces, ["eta", "u", "v"], { initial: start });
    return {
      ...side,
      outside(k, inside, normal) {
        const { un, ut } = toFace(held[k].u, held[k].v, normal);
        return stateAtLevel(held[k].eta, inside.bed, un, ut);
      },
    };
  }

  const position = (coordinate: Float64Array, span: Float64Array): Float64Array =>
    byFace((face) => coordinate[dual.vertexOfNode[dual.from[face]]] + sampledAt * span[face]);
  const where = { x: position(mesh.x, dual.spanX), y: position(mesh.y, dual.spanY) };
  const places = new Table("places", faces, ["x", "y"], { initial: where });
  const signal = samplerOf(boundary.type === "discharge" ? boundary.flow : boundary.eta);
  const valueAt = (k: number, t: number): number => {
    const shift = shiftOf(cells.ends[side.face(k)].from, 0.5);
    return signal({ t, x: places[k].x + shift.x, y: places[k].y + shift.y });
  };

  if (boundary.type === "wave") return { ...side, outside: (k, inside, _, t) => outsideWave(inside, valueAt(k, t), g) };
  if (boundary.type === "level") {
    const datum = parameters("datum", { seaLevel: problem.seaLevel });
    return { ...side, outside: (k, inside, _, t) => outsideLevel(inside, valueAt(k, t) - datum[0].seaLevel, g) };
  }

  // The flow is shared out as Manning's law would, by h^(5/3). A dry side takes it evenly.
  const total = new Reduction("conveyance", "sum");
  const conveyance = (k: number): number => {
    const h = Math.max(depthOf(flow.water[cells.ends[side.face(k)].from]), flow.scales[0].dryDepth);
    return h * Math.cbrt(h * h);
  };
  const sum = kernel("conveyance", faces, (k) => total.include(conveyance(k) * length(cells.normals[side.face(k)])));
  return {
    ...side,
    prepare: [sum],
    setsVolume: true,
    outside: (k, inside, _, t) => outsideDischarge(inside, valueAt(k, t) * (conveyance(k) / total.value), g),
  };
}

/** The water beyond a side limits the step too, or a dry domain would take its whole inflow in one. */
export function sidePaceKernel(side: OpenSide, cells: Cells, flow: Flow, pace: Pace): Kernel {
  return kernel("sidePace", side.faces, (k) => {
    const node = cells.ends[side.face(k)].from;
    const normal = cells.normals[side.face(k)];
    const unit = scale(1 / length(normal), normal);
    const inside = insideAt(flow.water[node], unit);
    const outside = side.outside(k, inside, unit, flow.clock[0].time);
    const speed = Math.abs(outside.un) + Math.sqrt(flow.gravity * outside.h);
    const { perArea, perimeter } = cells.sizes[node];
    askForRate(pace, flow.scales, node, 0.5 * speed * perimeter * perArea);
  });
}
