// The triangles pass no water through the boundary, and momentum as if the water there flowed on. These rows put that right.

import { type Kernel, kernel } from "../kernel/program.ts";
import type { Reduction } from "../kernel/table.ts";
import { length, scale, type Vector } from "../operators/vector.ts";
import { type Inside, insideAt, wallThrust } from "../physics/boundary.ts";
import { type FaceFlux, fluxRoe, fromFace, thrustAcross, withVolume } from "../physics/flux.ts";
import type { Flow, OpenSide } from "../step/flow.ts";
import { volumeThrough } from "../step/flow.ts";
import { type Stage, timeOf } from "../step/stage.ts";
import type { Workspace } from "./workspace.ts";

/** Stores a face's flux; the corrector's is the mean of both levels. Gives the volume that leaves. */
function pass(
  work: Workspace,
  { geometry: { cells }, waterAt, delay }: Stage,
  face: number,
  fluxAt: (inside: Inside, unit: Vector, node: number) => FaceFlux,
): number {
  const node = cells.ends[face].from;
  const normal = cells.normals[face];
  const unit = scale(1 / length(normal), normal);
  const inside = insideAt(waterAt(node), unit);
  const { volume, normal: along, tangential } = fluxAt(inside, unit, node);
  const own = inside.h * inside.un;
  const now = {
    volume: volume * length(normal),
    ...fromFace(along - own * inside.un, tangential - own * inside.ut, normal),
  };
  const row = face + work.starts[0].faces;
  const mean = (key: keyof typeof now): number => (delay === 0 ? now[key] : 0.5 * (work.losses[row][key] + now[key]));
  const loss = { volume: mean("volume"), x: mean("x"), y: mean("y"), bed: 0 };
  work.losses[row] = loss;
  return loss.volume;
}

export function wallKernel(flow: Flow, work: Workspace, stage: Stage): Kernel {
  const { cells } = stage.geometry;
  return kernel("walls", cells.firstOpenFace - cells.edges, (k) => {
    pass(work, stage, cells.counts[0].edges + k, (inside) => {
      return { volume: 0, normal: wallThrust(inside, flow.gravity, 1), tangential: 0 };
    });
  });
}

export function openSideKernel(flow: Flow, work: Workspace, stage: Stage, side: OpenSide, inflow: Reduction): Kernel {
  const g = flow.gravity;
  return kernel("openSide", side.faces, (k) => {
    const { perDt } = flow.clock[0];
    const outflow = pass(work, stage, side.face(k), (inside, unit, node) => {
      const outside = side.outside(k, inside, unit, timeOf(flow, stage));
      const free = fluxRoe(inside, outside, g);
      const wanted = volumeThrough(side, free, outside, g);
      const held = withVolume(free, Math.min(work.budgets[node].open * perDt, wanted), inside, outside);
      work.speedLimit.noteOutside(side.face(k), outside, held.volume);
      return { ...held, normal: held.normal + thrustAcross(inside, outside, g) };
    });
    inflow.include(-outflow);
  });
}
