import { type Kernel, kernel } from "../kernel/program.ts";
import type { Reduction } from "../kernel/table.ts";
import { BOUNDARY_SAMPLE } from "../operators/cells.ts";
import { length, scale } from "../operators/vector.ts";
import { type Inside, stateAtLevel, wallThrust } from "../physics/boundary.ts";
import { type Flux, fromFace, thrustAcross, toFace, withVolume } from "../physics/flux.ts";
import { differenceTo, shoreScale } from "../physics/shoreline.ts";
import type { Flow, OpenSide } from "../step/flow.ts";
import { volumeThrough } from "../step/flow.ts";
import { type Stage, timeOf } from "../step/stage.ts";
import { type Crossings, surfaceAtFace, thrustWithin } from "./faces.ts";
import { mostOutflow, type Survey } from "./survey.ts";

/** With full damping, the half cells on walls would set the time step. */
const WALL_DAMPING = 0.25;

/** The water at a boundary face, and the thrust between its node and there. */
function boundaryFace(flow: Flow, { geometry: { cells }, waterAt }: Stage, face: number) {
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

export function wallKernel(flow: Flow, crossings: Crossings, stage: Stage): Kernel {
  const { cells } = stage.geometry;
  return kernel("walls", cells.firstOpenFace - cells.edges, (k) => {
    const face = cells.counts[0].edges + k;
    const { inside, within } = boundaryFace(flow, stage, face);
    crossings.flows[face] = { volume: 0, x: 0, y: 0, thrust: within + wallThrust(inside, flow.gravity, WALL_DAMPING) };
  });
}

export function openSideKernel(
  flow: Flow,
  survey: Survey,
  crossings: Crossings,
  stage: Stage,
  { side, flux, inflow }: { side: OpenSide; flux: Flux; inflow: Reduction },
): Kernel {
  const g = flow.gravity;
  return kernel("openSide", side.faces, (k) => {
    const face = side.face(k);
    const { node, normal, size, unit, inside, within } = boundaryFace(flow, stage, face);
    const { perDt } = flow.clock[0];
    const outside = side.outside(k, inside, unit, timeOf(flow, stage));
    const free = flux(inside, outside, g);
    const own = flow.water[node];
    const most = mostOutflow(survey.slopes[node], toFace(own.u, own.v, unit).un, perDt);
    const held = withVolume(free, Math.min(most, volumeThrough(side, free, outside, g)), inside, outside);
    survey.speedLimit.noteOutside(face, outside, held.volume);
    const volume = held.volume * size;
    const thrust = within + thrustAcross(inside, outside, g);
    crossings.flows[face] = { volume, ...fromFace(held.normal, held.tangential, normal), thrust };
    inflow.include(-volume);
  });
}
