import { type Kernel, kernel } from "../kernel/program.ts";
import type { Reduction } from "../kernel/table.ts";
import { BOUNDARY_SAMPLE, type Cells } from "../operators/cells.ts";
import { length, scale } from "../operators/vector.ts";
import { type Inside, stateAtLevel, wallThrust } from "../physics/boundary.ts";
import { type Flux, fromFace, thrustAcross, toFace } from "../physics/flux.ts";
import { differenceTo, shoreScale } from "../physics/shoreline.ts";
import type { Flow, OpenSide } from "../step/flow.ts";
import { fluxThrough } from "../step/side-flux.ts";
import type { Stage } from "../step/stage.ts";
import { wallDampings } from "../step/wall-damping.ts";
import { type FaceStep, type FaceSteps, NOTHING, weighted } from "./face-step.ts";
import { type Crossings, surfaceAtFace, thrustWithin } from "./faces.ts";
import { mostOutflow, type Survey } from "./survey.ts";

/** With full damping, the half cells on walls would set the time step. */
const WALL_DAMPING = 0.25;

/** The water at a boundary face, and the thrust between its node and there. */
function boundaryFace(flow: Flow, cells: Cells, { waterAt }: FaceStep, face: number) {
  const { from, to } = cells.ends[face];
  const [own, other] = [waterAt(from), waterAt(to)];
  const normal = cells.normals[face];
  const size = length(normal);
  const unit = scale(1 / size, normal);
  const ahead = differenceTo(other, own, shoreScale(own, flow.scales[0].dryDepth));
  const surface = surfaceAtFace(own, other, BOUNDARY_SAMPLE, BOUNDARY_SAMPLE * ahead.eta);
  const { un, ut } = toFace(own.u + BOUNDARY_SAMPLE * ahead.u, own.v + BOUNDARY_SAMPLE * ahead.v, unit);
  const inside: Inside = { ...stateAtLevel(surface.eta, surface.bed, un, ut), bed: surface.bed };
  return { node: from, normal, size, unit, inside, within: thrustWithin(surface, inside, flow.gravity) };
}

export function wallKernel(flow: Flow, { flows }: Crossings, stage: Stage, faceSteps: FaceSteps): Kernel {
  const { cells } = stage.geometry;
  const dampings = wallDampings(stage.geometry, WALL_DAMPING);
  return kernel("walls", cells.firstOpenFace - cells.edges, (k) => {
    const face = cells.counts[0].edges + k;
    const step = faceSteps.between(cells.ends[face].from, cells.ends[face].from);
    let crossed = NOTHING;
    if (step.isDue) {
      const { inside, within } = boundaryFace(flow, cells, step, face);
      crossed = weighted(step, { ...NOTHING, thrust: within + wallThrust(inside, flow.gravity, dampings[k].value) });
    }
    flows[face] = crossed;
  });
}

/** `inflow` sums the volume of `flows`, inwards. */
export function openSideKernel(
  flow: Flow,
  { slopes, speedLimit }: Survey,
  { flows }: Crossings,
  stage: Stage,
  { side, flux, inflow, faceSteps }: { side: OpenSide; flux: Flux; inflow: Reduction; faceSteps: FaceSteps },
): Kernel {
  const { cells } = stage.geometry;
  function crossing(k: number, step: FaceStep) {
    const look = (face: number) => {
      const seen = boundaryFace(flow, cells, step, face);
      const { u, v } = flow.water[seen.node];
      return { ...seen, most: mostOutflow(slopes[seen.node], toFace(u, v, seen.unit).un, step.perDtAt(seen.node)) };
    };
    const { own, outside, held } = fluxThrough(flow, step.time, side, k, { flux, speedLimit, look });
    const momentum = fromFace(held.normal, held.tangential, own.normal);
    const thrust = own.within + thrustAcross(own.inside, outside, flow.gravity);
    return weighted(step, { volume: held.volume * own.size, ...momentum, thrust });
  }
  return kernel("openSide", side.faces, (k) => {
    const [node, twin] = [side.face, side.twinOf ?? side.face].map((faceOf) => cells.ends[faceOf(k)].from);
    const step = side.isJoint ? faceSteps.byClock(node) : faceSteps.between(node, twin);
    const crossed = step.isDue ? crossing(k, step) : NOTHING;
    flows[side.face(k)] = crossed;
    inflow.include(-crossed.volume);
  });
}
