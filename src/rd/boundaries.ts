// The triangles pass no water through the boundary, and momentum as if the water there flowed on. These rows put that right.

import { type Kernel, kernel } from "../kernel/program.ts";
import type { Reduction } from "../kernel/table.ts";
import { length } from "../operators/vector.ts";
import { wallThrust } from "../physics/boundary.ts";
import { type FaceFlux, fluxRoe, fromFace, thrustAcross } from "../physics/flux.ts";
import type { Flow, OpenSide } from "../step/flow.ts";
import { faceAtNode, fluxThrough } from "../step/side-flux.ts";
import { type Stage, timeOf } from "../step/stage.ts";
import { wallDampings } from "../step/wall-damping.ts";
import type { Workspace } from "./workspace.ts";

/** Stores a face's flux; the corrector's is the mean of both levels. Gives the volume that leaves. */
function pass(
  work: Workspace,
  { delay }: Stage,
  { face, normal, inside }: ReturnType<typeof faceAtNode>,
  flux: FaceFlux,
): number {
  const own = inside.h * inside.un;
  const now = {
    volume: flux.volume * length(normal),
    ...fromFace(flux.normal - own * inside.un, flux.tangential - own * inside.ut, normal),
  };
  const row = face + work.starts[0].faces;
  const mean = (key: keyof typeof now): number => (delay === 0 ? now[key] : 0.5 * (work.losses[row][key] + now[key]));
  const loss = { volume: mean("volume"), x: mean("x"), y: mean("y"), bed: 0 };
  work.losses[row] = loss;
  return loss.volume;
}

export function wallKernel(flow: Flow, work: Workspace, stage: Stage): Kernel {
  const { cells } = stage.geometry;
  const dampings = wallDampings(stage.geometry, 1);
  return kernel("walls", cells.firstOpenFace - cells.edges, (k) => {
    const own = faceAtNode(cells, cells.counts[0].edges + k, stage.waterAt);
    pass(work, stage, own, {
      volume: 0,
      normal: wallThrust(own.inside, flow.gravity, dampings[k].value),
      tangential: 0,
    });
  });
}

export function openSideKernel(flow: Flow, work: Workspace, stage: Stage, side: OpenSide, inflow: Reduction): Kernel {
  function look(face: number) {
    const seen = faceAtNode(stage.geometry.cells, face, stage.waterAt);
    return { ...seen, most: work.budgets[seen.node].open * flow.clock[0].perDt };
  }
  return kernel("openSide", side.faces, (k) => {
    const { own, outside, held } = fluxThrough(flow, timeOf(flow, stage), side, k, {
      flux: fluxRoe,
      speedLimit: work.speedLimit,
      look,
    });
    const normal = held.normal + thrustAcross(own.inside, outside, flow.gravity);
    inflow.include(-pass(work, stage, own, { ...held, normal }));
  });
}
